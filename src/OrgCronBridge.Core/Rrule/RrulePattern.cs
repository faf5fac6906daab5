using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Rrule;

/// <summary>The occurrences of an RRULE whose DTSTART is the frame's start.</summary>
internal sealed class RrulePattern(Recur recur, bool keepSeconds) : Pattern
{
    // Serves a rule whose result does not depend on its start.
    private static readonly LocalDateTime EarliestStart = new(1, 1, 1, 0, 0);

    public Recur Recur => recur;

    internal override bool NeedsStart =>
        recur.Interval > 1 || recur.Count is not null || recur.TakesDayFromStart || TakesMinuteFromStart;

    internal override string? End => recur switch
    {
        { Count: { } count } => $"the end of the rule's COUNT={count}",
        { Until: { } until } => $"the rule's UNTIL, {DateText.Format(until.At.Date)}",
        _ => null,
    };

    internal override int? LastNamedYear => recur.Until?.At.Year;

    internal override int YearsPerPeriod => new RepeatInterval(recur.Interval, recur.Frequency).Years;

    internal override int? WeeksPerCycle => End is null && recur is { ByMonth: [], ByWeekNo: [], ByYearDay: [], ByMonthDay: [] }
        ? WeekCycles.Of(new(recur.Interval, recur.Frequency))
        : null;

    // Hours that are named are on the hour, unless a start that the user gave says otherwise.
    private bool TakesMinuteFromStart => recur is { Frequency: IntervalUnit.Hour, ByHour: [], ByMinute: [] };

    internal override IOccurrences? Occurrences(Frame frame, bool timed)
    {
        if (timed != (recur.HasTimes || frame.Start is { HasTime: true }))
        {
            return null;
        }

        var expansion = new Expansion(recur, frame.Start?.At ?? EarliestStart, frame.Budget);
        return keepSeconds || recur.BySecond is [] ? expansion : new ByTheMinute(expansion);
    }

    internal override Occurrence StartFrom(LocalDateTime origin, Frame frame)
    {
        // A count that began earlier in the day would be spent in part on times that are past.
        var keepsTime = recur.StepsWithinDay || (recur.HasTimes && recur.Count is not null);
        var from = keepsTime ? origin.ToMinute() : origin.Date.AtMidnight();
        var start = TakesMinuteFromStart ? from : from.Date.AtMidnight();
        var everyPeriod = new Expansion(recur.InEveryPeriod(), start, frame.Budget);
        var first = everyPeriod.Next(from.JustBefore(), WallTime.EndOfYear(from.Year + Series.DefaultSearchYears)) ?? from;
        return keepsTime ? new(first.ToMinute(), HasTime: true) : Occurrence.On(first.Date);
    }

    /// <summary>Each minute that has an occurrence, at second 0.</summary>
    private sealed class ByTheMinute(IOccurrences source) : IOccurrences
    {
        public LocalDateTime? Next(LocalDateTime after, LocalDate last) =>
            source.Next(after.ToMinute().PlusSeconds(59), last)?.ToMinute();
    }
}
