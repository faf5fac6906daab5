using System.Text.RegularExpressions;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Rrule;

/// <summary>Reads a rule that is spelled as RFC 5545's RRULE.</summary>
internal static partial class RruleReader
{
    // Every layout that a year and its two neighbours can have turns up in these 28 years.
    private static readonly LocalDateTime CycleStart = new(1970, 1, 1, 0, 0);
    private static readonly LocalDate CycleEnd = new(1997, 12, 31);

    /// <summary>Whether the text is meant as an RRULE, be it a good one or not.</summary>
    public static bool IsRrule(string text) =>
        text.AsSpan().IndexOfAny("=:＝：") >= 0 && Opening().IsMatch(TypedText.Bare(text).ToUpperInvariant());

    /// <param name="keepSeconds">Whether to keep the seconds of BYSECOND, for which Org has no use.</param>
    /// <param name="zone">The zone that the rule is meant in. It is asked for only if UNTIL is in UTC.</param>
    public static Parsed<Rule> Read(string text, bool keepSeconds = false, Func<DateTimeZone>? zone = null)
    {
        var parsed = RecurParser.Parse(text);
        if (parsed.Refusal is { } refusal)
        {
            return refusal;
        }

        var recur = zone is null ? parsed.OrRefuse() : WithUntilIn(parsed.OrRefuse(), zone);
        return new Rule(new RrulePattern(recur, keepSeconds), () => RecurWords.Of(recur))
        {
            InWordsUnbounded = () => RecurWords.Of(recur with { Until = null, Count = null }),
            HasInterval = recur.Interval > 1,
            Hint = HintFor(recur),
            NeverMatches = !EverMatches(recur),
        };
    }

    // The first and last years leave no room to convert.
    private static Recur WithUntilIn(Recur recur, Func<DateTimeZone> zone) =>
        recur.Until is { IsUtc: true, At: { Year: > 1 and < 9999 } at }
            ? recur with { Until = new(at.InUtc().WithZone(zone()).LocalDateTime, HasTime: true, IsUtc: false) }
            : recur;

    // From the best of starts: whether the real one and INTERVAL leave anything is for a search to find.
    private static bool EverMatches(Recur recur)
    {
        // A weekly rule knows only weekdays and months, and each month of any year has a whole week.
        var last = recur.Frequency == IntervalUnit.Week ? WallTime.EndOfYear(CycleStart.Year) : CycleEnd;
        return new Expansion(recur.InEveryPeriod(), CycleStart, new()).Next(CycleStart.JustBefore(), last) is not null;
    }

    private static string? HintFor(Recur recur) => recur switch
    {
        { Until: { IsUtc: true, At.Year: < 9999 } } =>
            "UNTIL is taken as a time on the rule's own clock, not in UTC. To be sure of the last day, write it as a date.",
        { Frequency: IntervalUnit.Year, ByMonthDay: not [], ByMonth: [], ByWeekNo: [], ByYearDay: [], ByDay: [], BySetPos: [] } =>
            "Without BYMONTH, this is in every month. For once a year, add BYMONTH.",
        { Frequency: IntervalUnit.Year, ByWeekNo: not [], ByYearDay: [], ByMonthDay: [], ByDay: [], BySetPos: [] } =>
            "Without BYDAY, this is on all seven days of the week. For one of them, add BYDAY.",
        { Frequency: IntervalUnit.Month, ByMonthDay: [.., > 28], ByDay: [], BySetPos: [] } =>
            "A month that lacks the day is left out. For the last day of every month, use BYMONTHDAY=-1.",
        _ => null,
    };

    [GeneratedRegex(@"^(?:RRULE|EXRULE|DTSTART|FREQ\b|BEGIN:V|[A-Z-]+ *=)|\bRRULE:")]
    private static partial Regex Opening();
}
