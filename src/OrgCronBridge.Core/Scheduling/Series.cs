namespace OrgCronBridge.Core.Scheduling;

/// <summary>
/// The occurrences of a <see cref="Scheduling.Recurrence"/>. Completion, agenda, habits and preview all ask this.
/// </summary>
public sealed class Series
{
    public const int DefaultSearchYears = 50;

    private readonly IOccurrences? dates;
    private readonly IOccurrences? times;
    private readonly SearchBudget budget;

    /// <param name="searchYears">How far ahead to look for each occurrence, unless a year field reaches further.</param>
    public Series(Recurrence recurrence, SearchBudget budget, int searchYears = DefaultSearchYears)
    {
        Recurrence = recurrence;
        SearchYears = searchYears;
        this.budget = budget;
        dates = Compose(timed: false);
        times = Compose(timed: true);
        if (recurrence.OneOffs is { } oneOffs)
        {
            (dates, times) = oneOffs.ApplyTo(dates, times, budget);
        }
    }

    public Recurrence Recurrence { get; }

    public int SearchYears { get; }

    /// <summary>Whether any occurrences have a time of day.</summary>
    public bool HasTimes => times is not null;

    public Series With(Recurrence recurrence) => new(recurrence, budget, SearchYears);

    /// <summary>The series as it would be if only weekends were free. That is this one, if it has no days off.</summary>
    public Series WithoutDaysOff() =>
        Recurrence.WorkingDays.DaysOff is null ? this : With(Recurrence with { WorkingDays = new(Recurrence.WorkingDays.Weekend) });

    /// <summary>The series with nothing called off and nothing extra. That is this one, if it has neither.</summary>
    public Series WithoutOneOffs() => Recurrence.OneOffs is null ? this : With(Recurrence with { OneOffs = null });

    public Series WithoutUntil() => With(Recurrence with { Until = null });

    public Occurrence? Next(Cursor cursor, LocalDate? last = null) =>
        Earlier(Search(dates, cursor.ForDates, last), Search(times, cursor.ForTimes, last));

    /// <summary>The occurrences after a cursor, strictly increasing.</summary>
    public IEnumerable<Occurrence> All(Cursor cursor, LocalDate? last = null)
    {
        var date = Search(dates, cursor.ForDates, last);
        var time = Search(times, cursor.ForTimes, last);
        while (Earlier(date, time) is { } next)
        {
            yield return next;
            date = date == next.At ? Search(dates, next.At, last) : date;
            time = time == next.At ? Search(times, next.At, last) : time;
        }
    }

    /// <summary>The first <paramref name="perDay"/> occurrences of each day, from a cursor through a last day.</summary>
    public IEnumerable<Occurrence> FirstOfEachDay(Cursor cursor, LocalDate last, int perDay = 1)
    {
        (LocalDate Day, int Count) taken = default;
        while (Next(cursor, last) is { } next)
        {
            yield return next;
            taken = (next.Day, next.Day == taken.Day ? taken.Count + 1 : 1);
            cursor = Cursor.After(taken.Count < perDay ? next.At : next.Day.LastSecond());
        }
    }

    /// <summary>The last day that a search from <paramref name="after"/> looks at.</summary>
    public LocalDate Horizon(LocalDateTime after)
    {
        var year = Math.Max(after.Year, Recurrence.Start?.At.Year ?? 0) + SearchYears + Recurrence.Pattern.YearsPerPeriod;
        return WallTime.EndOfYear(Math.Max(year, Recurrence.Pattern.LastNamedYear + 1 ?? 0));
    }

    // A date and a time at its midnight are one occurrence, which has the time.
    private static Occurrence? Earlier(LocalDateTime? date, LocalDateTime? time)
    {
        if (date is not null && (time is null || date < time))
        {
            return new(date.Value, HasTime: false);
        }

        return time is null ? null : new(time.Value, HasTime: true);
    }

    private LocalDateTime? Search(IOccurrences? occurrences, LocalDateTime after, LocalDate? last) =>
        occurrences?.Next(after, last ?? Horizon(after));

    // These are the steps of "The order in which the parts apply" in docs/properties.md.
    private IOccurrences? Compose(bool timed)
    {
        var start = timed ? Recurrence.Start?.At : Recurrence.Start?.Day.AtMidnight();
        if (Recurrence.Pattern.Occurrences(new(Recurrence.Start, Recurrence.WorkingDays, budget), timed) is not { } part)
        {
            return null;
        }

        if (Recurrence.Shift is { } shift)
        {
            part = new OnWorkingDays(part, shift, Recurrence.WorkingDays, budget);
        }
        else if (Recurrence.WorkingDays.Skipped is not null)
        {
            part = new WithoutDaysOff(part, Recurrence.WorkingDays);
        }

        part = new Between(part, start, Recurrence.Until);
        return timed && Recurrence.Zones is { } zones ? new InLocalTime(part, zones, budget) : part;
    }
}
