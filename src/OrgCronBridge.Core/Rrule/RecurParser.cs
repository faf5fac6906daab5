using System.Text;
using NodaTime.Text;
using OrgCronBridge.Core.Cron;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Rrule;

/// <summary>Reads the text of an RRULE, and refuses what RFC 5545 forbids.</summary>
internal sealed class RecurParser
{
    private const int LargestNumber = 999_999;
    private const string Frequencies = "YEARLY, MONTHLY, WEEKLY, DAILY, HOURLY or MINUTELY";
    private const string Weekdays = "MO, TU, WE, TH, FR, SA or SU";

    private static readonly string[] PartNames =
    [
        "FREQ", "INTERVAL", "COUNT", "UNTIL", "WKST",
        "BYMONTH", "BYWEEKNO", "BYYEARDAY", "BYMONTHDAY", "BYDAY", "BYHOUR", "BYMINUTE", "BYSECOND", "BYSETPOS",
    ];

    // What is often pasted along with a rule, and where it belongs here.
    private static readonly (string Name, string Advice)[] OtherProperties =
    [
        ("DTSTART", "put the start in REPEAT_START, as in 2026-03-06 09:00"),
        ("DTEND", "give the timestamp a time range, as in 09:00-10:00"),
        ("EXDATE", "put the dates to leave out in REPEAT_EXCEPT, or days off in REPEAT_SKIP"),
        ("EXRULE", "put the days to leave out in REPEAT_SKIP"),
        ("RDATE", "put extra dates in REPEAT_ALSO"),
        ("TZID", "put the zone in REPEAT_TZ"),
    ];

    private readonly Dictionary<string, (Token Whole, Token Value)> parts = [];

    private RecurParser()
    {
    }

    /// <summary>Takes it with or without <c>RRULE:</c>, quotes and a final semicolon, in any letter case.</summary>
    /// <param name="allowsMismatches">Whether to take parts that the RFC forbids side by side.</param>
    public static Parsed<Recur> Parse(string text, bool allowsMismatches = false)
    {
        if (text.Length > Limits.RuleLength)
        {
            return new Refusal($"the rule has {text.Length:N0} characters; the limit is {Limits.RuleLength:N0}");
        }

        try
        {
            var parser = new RecurParser();
            var recur = parser.Read(new(text, TypedText.Plain(text), 0, text.Length));
            if (!allowsMismatches)
            {
                parser.RefuseMismatches(recur);
            }

            return recur;
        }
        catch (RefusalException refused)
        {
            return refused.Refusal;
        }
    }

    private static Token Unquote(Token text) => (text.Trim().WithoutPrefix("\"")?.WithoutSuffix("\"") ?? text).Trim();

    private static int IndexOf(string[] names, Token word) => Array.FindIndex(names, name => word.Is(name));

    private static void RefuseOtherProperties(Token text)
    {
        foreach (var (name, advice) in OtherProperties)
        {
            if (text.Text.IndexOf(name, StringComparison.OrdinalIgnoreCase) is var at and >= 0)
            {
                throw text.Slice(at, name.Length).Refuse($"{name} is not a part of the rule; remove it, and {advice}");
            }
        }
    }

    private static IntervalUnit ReadFrequency(Token value) => IndexOf(Recur.FrequencyNames, value) switch
    {
        >= 0 and var index => (IntervalUnit)index,
        _ when value.Is("SECONDLY") => throw value.Refuse("FREQ=SECONDLY is finer than Org's timestamps; use MINUTELY or longer"),
        _ => throw value.Refuse($"FREQ cannot be {value.Quoted}; use {Frequencies}"),
    };

    private static int? Signed(Token item) =>
        item.WithoutPrefix("-") is { } digits ? -digits.Number : (item.WithoutPrefix("+") ?? item).Number;

    private static NthWeekday ReadWeekday(Token item)
    {
        var digits = item.Slice(0, Math.Max(0, item.Length - 2));
        var weekday = IndexOf(Recur.WeekdayCodes, item with { Start = digits.End });
        var position = digits.Length == 0 ? 0 : Signed(digits);
        if (weekday < 0 || position is null)
        {
            throw item.Refuse($"BYDAY cannot be {item.Quoted}; use {Weekdays}, or a position and a day, as in 2TU or -1FR");
        }

        return digits.Length == 0 || Math.Abs(position.Value) is >= 1 and <= 53
            ? new(position.Value, weekday)
            : throw item.Refuse($"BYDAY cannot be {item.Quoted}; a position is 1 to 53, or -1 to -53 from the end");
    }

    private static int ReadWeekStart(Token value) => IndexOf(Recur.WeekdayCodes, value) is var day and >= 0
        ? day
        : throw value.Refuse($"WKST cannot be {value.Quoted}; use {Weekdays}");

    private static Until ReadUntil(Token value)
    {
        var inUtc = value.Length > 9 ? value.WithoutSuffix("Z") : null;
        var text = (inUtc ?? value).Text.ToString().ToUpperInvariant();
        var hasTime = text.Length > 8;

        // The RFC allows a leap second.
        var digits = !hasTime ? $"{text}T000000" : text.EndsWith("60", StringComparison.Ordinal) ? $"{text[..^2]}59" : text;
        var parsed = LocalDateTimePattern.CreateWithInvariantCulture("uuuuMMdd'T'HHmmss").Parse(digits);
        return Ascii.IsValid(value.Text) && parsed is { Success: true, Value.Year: >= 1 }
            ? new(parsed.Value, hasTime, IsUtc: inUtc is not null)
            : throw value.Refuse($"UNTIL cannot be {value.Quoted}; write a date like 20260630, or a time like 20260630T170000");
    }

    private Recur Read(Token text)
    {
        RefuseOtherProperties(text);
        var whole = Unquote(text);
        var rule = Unquote(whole.WithoutPrefix("RRULE")?.Trim().WithoutPrefix(":") ?? whole);
        foreach (var part in (rule.WithoutSuffix(";") ?? rule).Split(';'))
        {
            Add(part);
        }

        var frequency = Value("FREQ") ?? throw whole.Refuse($"the rule has no FREQ; begin it with FREQ= and {Frequencies}");
        return new(ReadFrequency(frequency))
        {
            Interval = Number("INTERVAL") ?? 1,
            Count = Number("COUNT"),
            Until = Value("UNTIL") is { } until ? ReadUntil(until) : null,
            WeekStart = Value("WKST") is { } day ? ReadWeekStart(day) : Recur.Monday,
            ByMonth = Numbers("BYMONTH", 1, 12),
            ByWeekNo = Positions("BYWEEKNO", 53),
            ByYearDay = Positions("BYYEARDAY", 366),
            ByMonthDay = Positions("BYMONTHDAY", 31),
            ByDay = [.. Items("BYDAY").Select(ReadWeekday).Distinct()],
            ByHour = Numbers("BYHOUR", 0, 23),
            ByMinute = Numbers("BYMINUTE", 0, 59),
            BySecond = Numbers("BYSECOND", 0, 60),
            BySetPos = Positions("BYSETPOS", 366),
        };
    }

    private void Add(Token part)
    {
        var (before, after) = part.Cut('=');
        var name = before.Trim();
        if (part.Length == 0)
        {
            throw part.Refuse("the rule has an empty part; write parts like FREQ=WEEKLY;BYDAY=MO, with one ; between them");
        }

        if (name.Is("RSCALE") || name.Is("SKIP"))
        {
            throw part.Refuse($"{name.Quoted} is from RFC 7529, which is not supported; remove RSCALE and SKIP. "
                + "Rules use the Gregorian calendar, and BYMONTHDAY=-1 is the last day of any month");
        }

        if (after?.Trim() is not { Length: > 0 } value)
        {
            throw part.Refuse($"{part.Quoted} is not a name, = and a value; write parts like FREQ=WEEKLY;BYDAY=MO,TH");
        }

        var known = Array.Find(PartNames, known => name.Is(known))
            ?? throw name.Refuse($"{name.Quoted} is not a part of an RRULE; use {Words.List(PartNames, "or")}");
        if (value.Text.Contains('='))
        {
            throw value.Refuse($"{known} cannot be {value.Quoted}; give one rule, with ; between its parts");
        }

        if (!parts.TryAdd(known, (part, value)))
        {
            throw part.Refuse(
                $"{known} is given twice; give it once{(known is ['B', ..] ? ", with commas between its values" : "")}");
        }
    }

    private void RefuseMismatches(Recur recur)
    {
        var (unit, frequency) = (recur.Frequency, $"FREQ={Recur.FrequencyNames[(int)recur.Frequency]}");
        var hasPositions = recur.ByDay.Any(day => day.Position != 0);
        Forbid("UNTIL", recur.Count is not null, "cannot go with COUNT; keep one of them");
        Forbid("BYWEEKNO", unit != IntervalUnit.Year, $"cannot go with {frequency}; use FREQ=YEARLY");
        Forbid("BYYEARDAY", unit is >= IntervalUnit.Day and <= IntervalUnit.Month,
            $"cannot go with {frequency}; use FREQ=YEARLY");
        Forbid("BYMONTHDAY", unit == IntervalUnit.Week, $"cannot go with {frequency}; use FREQ=MONTHLY, or BYDAY for weekdays");
        Forbid("BYDAY", hasPositions && unit < IntervalUnit.Month,
            $"cannot have a position with {frequency}; use FREQ=MONTHLY or YEARLY, or drop the number");
        Forbid("BYDAY", hasPositions && recur.ByWeekNo is not [], "cannot have a position beside BYWEEKNO; drop the number");
        Forbid("BYSETPOS", parts.Keys.Count(name => name is ['B', ..]) == 1,
            "needs another BY part to pick from, as in BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1");
    }

    private void Forbid(string name, bool when, string why)
    {
        if (when && parts.TryGetValue(name, out var part))
        {
            throw part.Whole.Refuse($"{name} {why}");
        }
    }

    private Token? Value(string name) => parts.TryGetValue(name, out var part) ? part.Value : null;

    private IEnumerable<Token> Items(string name) => Value(name)?.Split(',') ?? [];

    private int? Number(string name) => Value(name) switch
    {
        null => null,
        { Number: >= 1 and <= LargestNumber and var number } => number,
        { } value => throw value.Refuse($"{name} cannot be {value.Quoted}; use a number from 1 to {LargestNumber}"),
    };

    private int[] Numbers(string name, int least, int most) =>
        List(name, item => item.Number, number => number >= least && number <= most, $"{least} to {most}");

    private int[] Positions(string name, int most) =>
        List(name, Signed, number => number != 0 && Math.Abs(number) <= most, $"1 to {most}, or -1 to -{most} from the end");

    private int[] List(string name, Func<Token, int?> read, Func<int, bool> isAllowed, string allowed) =>
    [
        .. Items(name)
            .Select(item => read(item) is { } number && isAllowed(number)
                ? number
                : throw item.Refuse($"{name} cannot be {item.Quoted}; use numbers from {allowed}, with commas between them"))
            .Distinct()
            .OrderBy(number => number < 0)
            .ThenBy(number => number),
    ];
}
