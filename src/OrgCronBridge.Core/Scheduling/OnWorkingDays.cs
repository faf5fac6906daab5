using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Scheduling;

/// <summary>Moves what falls on a weekend or a day off to the nearest working day on one side, keeping its time.</summary>
internal sealed class OnWorkingDays(IOccurrences source, Shift shift, WorkingDays workingDays, SearchBudget budget) : IOccurrences
{
    private const int StepsPerDay = 2;

    public LocalDateTime? Next(LocalDateTime after, LocalDate last)
    {
        if (after.Date <= last && IsWorking(after.Date) && EarliestOn(after.Date, after.TimeOfDay) is { } sameDay)
        {
            return sameDay;
        }

        if (FirstDayThatLandsAfter(after.Date, last) is not { } day)
        {
            return null;
        }

        var landing = IsWorking(day) ? day : EndOfBreak(day, (int)shift).PlusDaysCapped((int)shift);
        return landing <= last && IsWorking(landing) ? EarliestOn(landing, after: null) : null;
    }

    // The day of the first occurrence that lands later than a day. Before it is moved, it may lie outside the search's bounds.
    private LocalDate? FirstDayThatLandsAfter(LocalDate day, LocalDate last)
    {
        var passed = LastDayThatLandsBy(day);
        var next = source.Next(passed.LastSecond(), last);
        if (next is null && shift == Shift.Before && passed < last)
        {
            // The break that follows the last day moves back into the bounds.
            next = source.Next(last.LastSecond(), EndOfBreak(last, 1));
        }

        return next?.Date;
    }

    private LocalDate LastDayThatLandsBy(LocalDate day)
    {
        if (shift == Shift.Before)
        {
            return EndOfBreak(day, 1);
        }

        return IsWorking(day) ? day : EndOfBreak(day, -1).PlusDays(-1);
    }

    // The working day's own occurrences and those of the break that moves onto it, in order of time of day.
    private LocalDateTime? EarliestOn(LocalDate workingDay, LocalTime? after)
    {
        LocalTime? earliest = null;
        var farEnd = EndOfBreak(workingDay, -(int)shift);
        foreach (var day in new DateInterval(LocalDate.Min(workingDay, farEnd), LocalDate.Max(workingDay, farEnd)))
        {
            var found = source.Next(after is { } time ? day + time : day.JustBefore(), day)?.TimeOfDay;
            if (earliest is null || found < earliest)
            {
                earliest = found;
            }
        }

        return workingDay + earliest;
    }

    // Walks from a day for as long as the next one is not a working day.
    private LocalDate EndOfBreak(LocalDate day, int step)
    {
        while (day.PlusDaysCapped(step) is var next && next != day && !IsWorking(next))
        {
            day = next;
        }

        return day;
    }

    private bool IsWorking(LocalDate day)
    {
        budget.Spend(StepsPerDay);
        return workingDays.Contains(day);
    }
}
