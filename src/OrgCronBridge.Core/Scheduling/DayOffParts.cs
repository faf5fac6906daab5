using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Scheduling;

/// <summary>The side to which an occurrence leaves a weekend or a day off. The value is the step in days.</summary>
public enum Shift
{
    Before = -1,
    After = 1,
}

/// <summary>Drops what falls on a day off.</summary>
internal sealed class WithoutDaysOff(IOccurrences source, WorkingDays workingDays) : IOccurrences
{
    public LocalDateTime? Next(LocalDateTime after, LocalDate last)
    {
        var next = source.Next(after, last);
        while (next is { Date: var day } && workingDays.IsDayOff(day))
        {
            next = source.Next(day.LastSecond(), last);
        }

        return next;
    }
}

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

        // The first source that lands on a later day tells which day is next. It may lie on either side of the bounds.
        var lastLandedSource = shift == Shift.After
            ? IsWorking(after.Date) ? after.Date : EndOfBreak(after.Date, -1).PlusDays(-1)
            : EndOfBreak(after.Date, 1);
        var next = source.Next(lastLandedSource.LastSecond(), last);
        if (next is null && shift == Shift.Before && lastLandedSource < last)
        {
            next = source.Next(last.LastSecond(), EndOfBreak(last, 1));
        }

        if (next is not { Date: var day })
        {
            return null;
        }

        var landing = IsWorking(day) ? day : EndOfBreak(day, (int)shift).PlusDaysCapped((int)shift);
        return landing <= last && IsWorking(landing) ? EarliestOn(landing, null) : null;
    }

    // The working day's own occurrences and those of the break that moves onto it, in order of time of day.
    private LocalDateTime? EarliestOn(LocalDate workingDay, LocalTime? after)
    {
        LocalTime? earliest = null;
        var farEnd = EndOfBreak(workingDay, -(int)shift);
        foreach (var day in new DateInterval(LocalDate.Min(workingDay, farEnd), LocalDate.Max(workingDay, farEnd)))
        {
            if (source.Next(after is { } time ? day + time : day.JustBefore(), day) is { TimeOfDay: var found } && !(earliest <= found))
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
