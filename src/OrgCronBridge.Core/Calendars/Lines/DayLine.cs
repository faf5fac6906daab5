using System.Text.RegularExpressions;
using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Lines;

/// <summary>Dates and ranges, and then any label.</summary>
internal sealed partial record DayLine(List<DateInterval> Ranges, string Label)
{
    /// <summary>An Org timestamp without a repeater. Brackets that hold a second date are none.</summary>
    private const string Timestamp = $@"(?!.{DateText.Pattern}[^>\]]{{0,40}}[0-9]{{4}}){TimestampReader.DateInBrackets}";

    private const string Midnight = @"(?:T00:00|\ 0?0:00(?=:00))(?::00(?:\.0+)?)?(?:Z|[-+][0-9]{2}:[0-9]{2})?";
    private const string Date = $@"{Timestamp}|(?<date>{DateText.Pattern})(?:{Midnight}|\.(?![.0-9]))?(?![0-9A-Za-z])";
    private const string Separators = " ,;\"|";
    private const string Rulers = "-=+:_`";
    private const int LongestGap = 80;

    /// <summary>Why the line may mean other days than these.</summary>
    public Refusal? Doubt { get; private init; }

    public static bool IsBlankOrComment(string line) =>
        TypedText.Bare(line) is var bare
        && (bare is ['#' or ';', ..] or ['/', '/', ..] || bare.SkipAll(0, Separators + Rulers) == bare.Length);

    /// <summary>Whether the text begins with a date, after any bullet.</summary>
    public static bool Begins(string text) => TypedText.Plain(text) is var plain && DateAt().IsMatch(plain, StartOf(plain));

    /// <summary>The same, if only for <see cref="ReadLeniently"/>.</summary>
    public static bool BeginsInAnyWay(string text) => Begins(text) || LeadingDates.Read(text) is not null;

    /// <summary>Where the first date is, or -1.</summary>
    public static int IndexOfDate(string text) =>
        AnyDate().Match(TypedText.Plain(text)) is { Success: true } date ? date.Index : -1;

    public static DateInterval Between(LocalDate first, LocalDate last) =>
        first <= last ? new(first, last) : throw new RefusalException(Backwards(first, last));

    /// <summary>From the first to the last capture of a match's group <c>date</c>.</summary>
    public static DateInterval DaysOf(Match range) =>
        Between(DateText.Read(range.Groups["date"].Captures[0].ValueSpan).OrRefuse(), DayOf(range).OrRefuse());

    /// <summary>Null if the text does not begin with a date. One that is in doubt is refused.</summary>
    public static DayLine? Read(string text) => Parse(text)?.OrRefuse();

    /// <summary>The same, but a line that is in doubt gives its <see cref="LeadingDates"/> if it has any.</summary>
    public static DayLine? ReadLeniently(string text)
    {
        var parsed = Parse(text);
        if (parsed is { Refusal: null } || LeadingDates.Read(text) is not { } line)
        {
            return parsed?.OrRefuse();
        }

        return line with { Doubt = parsed?.Refusal ?? Unclear(text.Trim()) };
    }

    /// <summary>What to say of a line that has a <see cref="Doubt"/>.</summary>
    public string Warning() => $"read as {TypedText.Quote(string.Join(", ", Ranges.Select(DateText.Format)))}, but {Doubt?.Message}";

    private static Parsed<DayLine>? Parse(string text)
    {
        var plain = TypedText.Plain(text);
        var date = DateAt().Match(plain, StartOf(plain));
        return date.Success ? Parse(text, plain, date) : default(Parsed<DayLine>?);
    }

    private static Parsed<DayLine> Parse(string text, string plain, Match date)
    {
        if (DayOf(date).Refusal is { } noSuchDay)
        {
            return noSuchDay;
        }

        var day = DayOf(date).OrRefuse();
        List<DateInterval> ranges = [new(day, day)];
        for (; Following(plain, date, day) is (var next, not Connector.Label and var connector); date = next)
        {
            if (connector == Connector.Unclear || (connector == Connector.Range && ranges[^1].Length > 1))
            {
                return Unclear(text[date.Index..EndOf(next)]);
            }

            if (DayOf(next).Refusal is { } refusal)
            {
                return refusal;
            }

            day = DayOf(next).OrRefuse();
            if (connector == Connector.List)
            {
                ranges.Add(new(day, day));
            }
            else if (ranges[^1].Start <= day)
            {
                ranges[^1] = new(ranges[^1].Start, day);
            }
            else
            {
                return Backwards(ranges[^1].Start, day);
            }
        }

        var end = EndOf(date);
        return PartialDate.In(plain[end..Math.Min(plain.Length, end + LongestGap)], day) is { } length
            ? Unclear(text[date.Index..(end + length)])
            : new DayLine(ranges, LabelOf(text, plain, end, day));
    }

    // The next date on the line, and what the text before it makes of it.
    private static (Match Next, Connector Connector) Following(string plain, Match date, LocalDate day)
    {
        var end = EndOf(date);
        var near = AnyDate().Match(plain, end, Math.Min(LongestGap, plain.Length - end));
        var next = near.Success ? DateAt().Match(plain, near.Index) : near;
        if (!next.Success)
        {
            return (next, Connector.Label);
        }

        var nextDay = DayOf(next) is { Refusal: null } real ? real.OrRefuse() : day;
        return (next, Connectors.Between(day, plain[end..next.Index], nextDay));
    }

    private static Refusal Unclear(string text) => new(
        $"{TypedText.Quote(text)} may be one day or several; write a range as 2026-03-06--2026-03-09, "
        + "two days as 2026-03-06, 2026-03-09, or begin the label with a word or two");

    private static Refusal Backwards(LocalDate first, LocalDate last) =>
        new($"\"{DateText.Format(first)}--{DateText.Format(last)}\" ends before it starts; check the years");

    private static int EndOf(Match date) => date.Index + date.Length;

    private static Parsed<LocalDate> DayOf(Match date) => DateText.Read(date.Groups["date"].ValueSpan);

    private static int StartOf(string plain)
    {
        var start = plain.SkipAll(0, Separators);
        return plain.AsSpan(start) is ['-' or '+' or '*' or '•', ' ', ..] ? plain.SkipAll(start + 1, Separators) : start;
    }

    private static string LabelOf(string text, string plain, int end, LocalDate day)
    {
        var start = plain.SkipAll(end, Separators);
        var word = plain[start..plain.SkipTo(start, Separators + ":")];
        var isDayName = DateWords.IsNameOf(word, day) && (start + word.Length == plain.Length || word.Length == 3);
        start = plain.SkipAll(isDayName ? start + word.Length : start, Separators + "-:#=");
        return text[start..Math.Max(start, plain.AsSpan().TrimEnd(Separators).Length)];
    }

    [GeneratedRegex($@"\G(?:{Date})")]
    private static partial Regex DateAt();

    [GeneratedRegex($"(?<![0-9])(?:{Date})")]
    private static partial Regex AnyDate();
}
