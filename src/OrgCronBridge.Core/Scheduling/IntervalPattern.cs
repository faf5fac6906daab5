namespace OrgCronBridge.Core.Scheduling;

/// <summary>An interval alone: start + k intervals. Each is counted from the start, so a short month causes no drift.</summary>
internal sealed class IntervalPattern(RepeatInterval interval) : Pattern
{
    public RepeatInterval Interval => interval;

    internal override bool NeedsStart => true;

    internal override int YearsPerPeriod => interval.Years;

    internal override int? WeeksPerCycle => WeekCycles.Of(interval);

    internal override IOccurrences? Occurrences(Frame frame, bool timed)
    {
        var start = frame.Start!.Value;
        return timed == (start.HasTime || interval.IsWithinDay) ? new Steps(interval, start.At, frame.Budget) : null;
    }

    internal override Occurrence StartFrom(LocalDateTime origin, Frame frame) =>
        interval.IsWithinDay ? new(origin, HasTime: true) : Occurrence.On(origin.Date);

    private sealed class Steps(RepeatInterval interval, LocalDateTime start, SearchBudget budget) : IOccurrences
    {
        private const int StepsPerCall = 16;

        public LocalDateTime? Next(LocalDateTime after, LocalDate last)
        {
            budget.Spend(StepsPerCall);
            var periods = Math.Max(0, interval.PeriodOf(after) - interval.PeriodOf(start)) / interval.Length * interval.Length;
            var latestBegun = interval.Add(start, periods, last);
            return latestBegun <= after ? interval.Add(start, periods + interval.Length, last) : latestBegun;
        }
    }
}
