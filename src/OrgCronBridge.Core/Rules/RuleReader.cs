using OrgCronBridge.Core.Cron;
using OrgCronBridge.Core.English;
using OrgCronBridge.Core.English.Readings;
using OrgCronBridge.Core.Rrule;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Rules;

/// <summary>Reads the text of a rule as RRULE, cron or English, in that order.</summary>
public static class RuleReader
{
    /// <param name="dayAnd">Whether both of cron's day fields must match when both are given.</param>
    /// <param name="keepSeconds">Whether to keep a rule's seconds, for which Org has no use.</param>
    /// <param name="zone">The zone that the rule is meant in. Only an RRULE that ends at a time in UTC asks for it.</param>
    /// <param name="findCalendar">Without it, a rule that names a calendar is read, but gives no dates.</param>
    public static Parsed<Rule> Read(
        string text, bool dayAnd = false, bool keepSeconds = false, Func<DateTimeZone>? zone = null, CalendarFinder? findCalendar = null)
    {
        if (RruleReader.IsRrule(text))
        {
            return RruleReader.Read(text, keepSeconds, zone);
        }

        if (IsTooLong(text))
        {
            return CronRule.Parse(text, dayAnd).Refusal!;
        }

        if (TryCron(text, dayAnd) is { } cron)
        {
            return FromCron(keepSeconds ? cron : cron.ByTheMinute(), text);
        }

        if (ReadUnlessMeantAsCron(text, today: null) is { } english)
        {
            return english.Refusal is { } refusal ? refusal : FromEnglish(english.OrRefuse(), findCalendar);
        }

        return TextAfterCron.Refuse(text) ?? CronRule.Parse(text, dayAnd).Refusal!;
    }

    /// <summary>Reads a text as English. Null if it is cron or RRULE, good or bad, or is too long to be a rule.</summary>
    internal static Parsed<Reading>? ReadIfEnglish(string text, LocalDate today)
    {
        if (IsTooLong(text) || RruleReader.IsRrule(text) || TryCron(text, dayAnd: false) is not null)
        {
            return null;
        }

        return ReadUnlessMeantAsCron(text, today);
    }

    // It is cron's parser that has the message for this.
    private static bool IsTooLong(string text) => text.Length > Limits.RuleLength;

    private static CronRule? TryCron(string text, bool dayAnd) =>
        CronLookalike.MayBeCron(text) ? CronRule.Parse(text, dayAnd).OrNull() : null;

    // Null for bad cron, so that it gets cron's advice and not that of English.
    private static Parsed<Reading>? ReadUnlessMeantAsCron(string text, LocalDate? today)
    {
        if (CronLookalike.IsSurelyCron(text))
        {
            return null;
        }

        var english = EnglishReader.Read(text, today);
        if (english.Refusal is null)
        {
            return english;
        }

        if (CronLookalike.IsLikelyCron(text))
        {
            return null;
        }

        return RepeaterAdvice.For(text) ?? english.Refusal;
    }

    private static Rule FromEnglish(Reading reading, CalendarFinder? findCalendar) =>
        StatementPatterns.ToRule(reading.Statement, findCalendar) with { StepsToRead = reading.Steps };

    private static Rule FromCron(CronRule rule, string text) => new(new CronPattern(rule), () => CronWords.Of(rule))
    {
        Hint = rule.Expressions.Any(expression => expression.MatchesEitherDay)
            ? "Either day field is enough. For days that match both, set REPEAT_DAY_AND to t."
            : null,
        Doubt = rule.Expressions.Any(expression => expression.MayHaveSecondsFirst) ? SecondsFirst(rule, text) : null,
        NeverMatches = !rule.EverMatches(),
        DependsOnWorkingDays = rule.DependsOnDaysOff,
    };

    private static string SecondsFirst(CronRule rule, string text) =>
        $"six fields end in the year, so {TypedText.Quote(text.AsSpan().Trim())} means {CronWords.Of(rule)}; "
        + "if the seconds come first, leave them out, and if this is meant, leave out the last *";
}
