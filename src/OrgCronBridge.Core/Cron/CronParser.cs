using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Cron;

/// <summary>Cuts a rule into expressions, and those into fields.</summary>
internal sealed class CronParser(string typed, bool dayAnd)
{
    private const string Shapes =
        "use 3 (day-of-month month day-of-week), 5 (minute and hour first), 6 (then year) or 7 (second first)";

    private static readonly (string Name, string Fields)[] Macros =
    [
        ("@yearly", "1 1 *"), ("@annually", "1 1 *"), ("@monthly", "1 * *"), ("@weekly", "* * SUN"),
        ("@daily", "* * *"), ("@midnight", "0 0 * * *"), ("@hourly", "0 * * * *"),
    ];

    public Parsed<CronRule> Parse()
    {
        if (typed.Length > Limits.RuleLength)
        {
            return new Refusal($"the rule has {typed.Length:N0} characters; the limit is {Limits.RuleLength:N0}");
        }

        try
        {
            return new CronRule([.. Unquote(Whole(typed)).Split(';').Select(part => ReadExpression(Unquote(part)))]);
        }
        catch (RefusalException refused)
        {
            return refused.Refusal;
        }
    }

    private static Token Whole(string text) => new(text, TypedText.Plain(text), 0, text.Length);

    private static Token Unquote(Token text) =>
        text.Trim().WithoutPrefix("\"")?.WithoutSuffix("\"") is { } inner && !inner.Text.Contains('"')
            ? inner.Trim()
            : text.Trim();

    // A space after a comma does not end a field.
    private static List<Token> Fields(Token expression)
    {
        List<Token> fields = [];
        foreach (var word in expression.Split(' ').Where(word => word.Length > 0))
        {
            if (fields is [.., { Text: [.., ','] } open])
            {
                fields[^1] = open with { End = word.End };
            }
            else
            {
                fields.Add(word);
            }
        }

        return fields;
    }

    private CronExpression ReadExpression(Token expression)
    {
        if (expression.Text is ['@', ..])
        {
            return Array.Find(Macros, macro => expression.Is(macro.Name)).Fields is { } meaning
                ? ReadExpression(Whole(meaning))
                : throw expression.Refuse(
                    $"{expression.Quoted} is not a macro; use {string.Join(", ", Macros.Select(macro => macro.Name))}");
        }

        var fields = Fields(expression);
        return fields.Count switch
        {
            3 or 5 or 7 => Read(fields),
            6 => ReadSixFields(expression, fields),
            0 => throw expression.Refuse($"an empty rule has no fields; {Shapes}"),
            var count => throw expression.Refuse($"{expression.Quoted} has {count} field{(count == 1 ? "" : "s")}; {Shapes}"),
        };
    }

    // Quartz and Spring put seconds first in six fields. Their users get the spelling that works here.
    private CronExpression ReadSixFields(Token expression, List<Token> fields)
    {
        try
        {
            var looksLikeSeconds = fields[0].Text is "0" or "00" or ['*', ..] or ['0', '/', ..] && fields[^1].Is("*");
            return looksLikeSeconds ? Read(fields) with { MayHaveSecondsFirst = FitsWithSecondsFirst() } : Read(fields);
        }
        catch (RefusalException refused)
        {
            throw !FitsWithSecondsFirst() ? refused : new RefusalException(refused.Refusal with
            {
                Message =
                    $"{refused.Message}. Six fields end in the year; for seconds first write seven: \"{expression.Text} *\"",
            });
        }

        bool FitsWithSecondsFirst() => new CronParser($"{expression.Text} *", dayAnd).Parse().Refusal is null;
    }

    private CronExpression Read(List<Token> fields)
    {
        var next = 0;
        var times = TimesOfDay.Midnight;
        if (fields.Count > 3)
        {
            var seconds = fields.Count == 7 ? Field.Second.ReadSet(fields[next++]) : times.Seconds;
            var minutes = Field.Minute.ReadSet(fields[next++]);
            times = new(Field.Hour.ReadSet(fields[next++]), minutes, seconds);
        }

        return new(
            HasTime: fields.Count > 3,
            times,
            DayFieldParser.ReadDaysOfMonth(fields[next++]),
            Field.Month.ReadSet(fields[next++]),
            DayFieldParser.ReadDaysOfWeek(fields[next++]),
            next < fields.Count && !fields[next].Is("*") ? Field.Year.ReadLargeSet(fields[next]) : null,
            dayAnd);
    }
}
