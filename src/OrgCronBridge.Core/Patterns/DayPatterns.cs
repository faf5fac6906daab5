using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Patterns;

/// <summary>Every day of a set.</summary>
/// <param name="intervalYears">The whole years of its longest interval; null if it has no interval.</param>
/// <param name="years">The years that it is kept to, in order, if any.</param>
internal sealed class DaysPattern(DaySet days, int? intervalYears, int[]? years) : Pattern
{
    // Each of the fourteen layouts that a year can have turns up in 28 years.
    private const int YearsInCycle = 28;
    private const int MostWorkToProve = 20_000;

    /// <summary>Whether its start need be no occurrence, as for a cycle or for "except every other Friday".</summary>
    public bool CountsFromAnyDay { get; init; }

    /// <summary>Those of its interval, if all its days are in every Nth week, month or year.</summary>
    public Spans? Spans { get; init; }

    private DaySet Days => days;

    internal override bool NeedsStart => intervalYears is not null;

    internal override string? End => years is null ? null : $"the rule's last year, {LastNamedYear}";

    internal override int? LastNamedYear => years?[^1];

    internal override int YearsPerPeriod => intervalYears ?? 0;

    internal override int? WeeksPerCycle => years is null ? days.WeeksPerCycle : null;

    /// <summary>
    /// Whether a short search shows that none of the patterns has a day, when Monday to Friday are the working days.
    /// </summary>
    public static bool NoneMatches(Pattern[] patterns)
    {
        DaySearch search = new(new(null, WorkingDays.MondayToFriday, new()));
        return Array.TrueForAll(
            patterns, pattern => pattern is DaysPattern { NeedsStart: false } days && days.NeverMatches(search));
    }

    /// <summary>The days of any pattern of dates.</summary>
    public static DaySet DaysOf(Pattern dates) => dates is DaysPattern pattern ? pattern.Days : new DatesOfPattern(dates);

    internal override IOccurrences? Occurrences(Frame frame, bool timed) => timed ? null : new Members(days, new(frame));

    internal override DateInterval? SpanAround(LocalDate day) => Spans?.Around(day);

    internal override Occurrence StartFrom(LocalDateTime origin, Frame frame) =>
        CountsFromAnyDay ? Occurrence.On(origin.Date) : base.StartFrom(origin, frame);

    private bool NeverMatches(DaySearch search) =>
        (years ?? Enumerable.Range(2000, YearsInCycle))
            .SelectMany(year => Enumerable.Range(1, 12).Select(number => new Month(year, number)))
            .All(month => search.Work <= MostWorkToProve && days.In(month, search) == 0);

    private sealed class DatesOfPattern(Pattern dates) : DaySet
    {
        private const int WorkPerDate = 4;

        private IOccurrences? occurrences;

        protected override ulong Pick(in Month month, DaySearch search)
        {
            occurrences ??= dates.Occurrences(search.Frame, timed: false)!;
            ulong found = 0;
            for (var at = FirstOf(month).JustBefore(); occurrences.Next(at, LastOf(month)) is { } next; at = next)
            {
                search.Spend(WorkPerDate);
                found |= 1UL << next.Day;
            }

            return found;
        }
    }

    private sealed class Members(DaySet days, DaySearch search) : IOccurrences
    {
        public LocalDateTime? Next(LocalDateTime after, LocalDate last) =>
            days.Find(after.Date, 1, inclusive: false, last, search)?.AtMidnight();
    }
}

/// <summary>Every Nth day of some kind, such as every third working day.</summary>
/// <param name="fromStartItself">
/// Whether to count from the start even if that is not of the kind. Three working days after a Saturday is Wednesday, whereas a
/// series that starts on a Saturday has Monday and Thursday.
/// </param>
internal sealed class EveryNthDay(DaySet kind, int length, bool fromStartItself) : Pattern
{
    private const int FewestPerYear = 52;

    internal override bool NeedsStart => true;

    internal override int YearsPerPeriod => length / FewestPerYear;

    internal override int? WeeksPerCycle => WeekCycles.Short((long)length * kind.WeeksPerCycle);

    internal override IOccurrences? Occurrences(Frame frame, bool timed) =>
        timed ? null : new Steps(kind, length, fromStartItself, new(frame));

    internal override Occurrence StartFrom(LocalDateTime origin, Frame frame) =>
        Occurrence.On(kind.Find(origin.Date, 1, inclusive: true, WallTime.LastDay, new(frame)) ?? origin.Date);

    private sealed class Steps(DaySet kind, int length, bool fromStartItself, DaySearch search) : IOccurrences
    {
        // How many days of the kind lie from the start through a day. Searches come in runs, so each counts on from the last.
        private (LocalDate Through, int Count) counted = (search.Start.PlusDays(-1), 0);

        public LocalDateTime? Next(LocalDateTime after, LocalDate last)
        {
            var day = LocalDate.Max(after.Date, search.Start.PlusDays(-1));
            if (day >= last)
            {
                return null;
            }

            var first = fromStartItself && !kind.Contains(search.Start, search) ? length : 1;
            var toGo = ((((first - CountThrough(day) - 1) % length) + length) % length) + 1;
            return kind.Find(day, toGo, inclusive: false, last, search)?.AtMidnight();
        }

        private int CountThrough(LocalDate day)
        {
            var (through, count) = counted;
            count += day >= through
                ? kind.Count(through.PlusDays(1), day, search)
                : -kind.Count(day.PlusDays(1), through, search);
            counted = (day, count);
            return count;
        }
    }
}
