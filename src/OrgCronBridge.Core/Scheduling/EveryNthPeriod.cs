namespace OrgCronBridge.Core.Scheduling;

/// <summary>An interval with a rule: the matches in every Nth period, counted from the one that holds the start.</summary>
internal sealed class EveryNthPeriod(Pattern matches, RepeatInterval interval) : Pattern
{
    public Pattern Matches => matches;

    public RepeatInterval Interval => interval;

    internal override bool NeedsStart => true;

    internal override string? End => matches.End;

    internal override int? LastNamedYear => matches.LastNamedYear;

    internal override int YearsPerPeriod => interval.Years + matches.YearsPerPeriod;

    internal override int? WeeksPerCycle => WeekCycles.Common(WeekCycles.Of(interval), matches.WeeksPerCycle);

    internal override IOccurrences? Occurrences(Frame frame, bool timed) => matches.Occurrences(frame, timed) is { } source
        ? new InPeriods(source, interval, interval.PeriodOf(frame.Start!.Value.At), frame.Budget)
        : null;

    internal override Occurrence StartFrom(LocalDateTime origin, Frame frame) =>
        interval.IsWithinDay ? new(origin, HasTime: true) : matches.StartFrom(origin, frame);

    private sealed class InPeriods(IOccurrences source, RepeatInterval interval, long firstPeriod, SearchBudget budget) : IOccurrences
    {
        private const int StepsPerJump = 16;

        public LocalDateTime? Next(LocalDateTime after, LocalDate last)
        {
            while (source.Next(after, last) is { } match)
            {
                var periodsToGo = (((firstPeriod - interval.PeriodOf(match)) % interval.Length) + interval.Length) % interval.Length;
                if (periodsToGo == 0)
                {
                    return match;
                }

                budget.Spend(StepsPerJump);
                if (interval.Add(interval.StartOfPeriodAt(match), periodsToGo, last) is not { } nextPeriod)
                {
                    break;
                }

                after = nextPeriod.JustBefore();
            }

            return null;
        }
    }
}
