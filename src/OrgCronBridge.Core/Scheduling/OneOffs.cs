namespace OrgCronBridge.Core.Scheduling;

/// <summary>The last part of a series: takes away the occurrences that are called off, and then adds the extra ones.</summary>
/// <param name="Extra">In order, and in local time.</param>
public sealed record OneOffs(CalledOff CalledOff, IReadOnlyList<Occurrence> Extra)
{
    private const int StepsPerStretch = 4;

    /// <summary>The time of day that a rule of dates has from its timestamp. It orders the dates among extra times.</summary>
    public LocalTime? TimeOfDates { get; init; }

    /// <summary>The extra occurrences as the series gives them, in order.</summary>
    internal IEnumerable<Occurrence> ExtraOccurrences() => Extra
        .Select(extra => !extra.HasTime && TimeOfDates is { } time ? new(extra.Day + time, HasTime: true) : extra)
        .Distinct()
        .OrderBy(extra => extra.At);

    internal (IOccurrences? Dates, IOccurrences? Times) ApplyTo(IOccurrences? dates, IOccurrences? times, SearchBudget budget)
    {
        // A rule of dates has one occurrence in a day, so any time on that day names it.
        var byDay = times is null;
        dates = Union(Remaining(dates), ExtraOnes(timed: false));
        times = Union(Remaining(times), ExtraOnes(timed: true));
        return TimeOfDates is { } time && dates is not null ? (null, Union(new AtTime(dates, time), times)) : (dates, times);

        IOccurrences? Remaining(IOccurrences? part) => part is null ? null : new NotCalledOff(part, CalledOff, byDay, budget);
    }

    private static IOccurrences? Union(IOccurrences? one, IOccurrences? other) =>
        one is null || other is null ? one ?? other : new Either(one, other);

    private Listed? ExtraOnes(bool timed) =>
        Extra.Where(extra => extra.HasTime == timed).Select(extra => extra.At).Distinct().ToArray() is [_, ..] times ? new(times) : null;

    private sealed class NotCalledOff(IOccurrences source, CalledOff calledOff, bool byDay, SearchBudget budget) : IOccurrences
    {
        public LocalDateTime? Next(LocalDateTime after, LocalDate last)
        {
            var next = source.Next(after, last);
            while (next is { } time && calledOff.EndOfStretch(time, byDay ? time.Date.LastSecond() : time) is { } end)
            {
                budget.Spend(StepsPerStretch);
                next = end.Date > last ? null : source.Next(end, last);
            }

            return next;
        }
    }

    private sealed class Listed(LocalDateTime[] times) : IOccurrences
    {
        public LocalDateTime? Next(LocalDateTime after, LocalDate last)
        {
            var found = Array.BinarySearch(times, after);
            var index = found < 0 ? ~found : found + 1;
            return index < times.Length && times[index].Date <= last ? times[index] : null;
        }
    }

    private sealed class Either(IOccurrences one, IOccurrences other) : IOccurrences
    {
        public LocalDateTime? Next(LocalDateTime after, LocalDate last)
        {
            var first = one.Next(after, last);
            var second = other.Next(after, first?.Date ?? last);
            return first is null || second < first ? second : first;
        }
    }

    private sealed class AtTime(IOccurrences dates, LocalTime time) : IOccurrences
    {
        public LocalDateTime? Next(LocalDateTime after, LocalDate last) =>
            dates.Next(after.TimeOfDay < time ? after.Date.JustBefore() : after, last)?.Date + time;
    }
}
