using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Calendars.Common;

/// <summary>Gathers the days and warnings that a reader finds in one file, and puts the file and line before its refusals.</summary>
internal sealed class DayCollector(string fileName, FileReading reading, SearchBudget budget)
{
    /// <summary>What a refusal that is caught costs.</summary>
    public const int StepsPerRefusal = 400;

    private const int MostRepeatingEvents = 5000;
    private const int MostDaysWithOverlaps = 100_000_000;
    private const int DaysPerStep = 15;

    private readonly ListedDays days = new();
    private readonly List<RepeatingEvent> repeating = [];
    private readonly List<(DateInterval Range, string? Label)> workedWeekdays = [];
    private readonly Dictionary<string, int> linesByWarning = [];
    private int daysWithOverlaps;
    private int warningsPastLimit;

    public string FileName => fileName;

    /// <summary>The user's words.</summary>
    public WordFilter Filter => reading.Words;

    public SearchBudget Budget => budget;

    /// <summary>Whether a limit has been passed, so that nothing more can be added.</summary>
    public bool IsFull => budget.IsSpent || days.Count > Limits.DaysOff || daysWithOverlaps > MostDaysWithOverlaps;

    /// <summary>Whether an event that has a time counts by its day. If not, it is a meeting.</summary>
    public bool CountsTimedEvents => reading.Use == CalendarUse.Events;

    /// <inheritdoc cref="FileReading.DateStyle"/>
    public string? DateStyle => reading.DateStyle;

    public DayJudge Judge { get; } = new(reading);

    /// <summary>Adds days as the judge finds them.</summary>
    public DayStatus Add(IReadOnlyList<DateInterval> ranges, Listing listing)
    {
        var status = Judge.StatusOf(listing, ranges[0]);
        Judge.NoteItsDays();
        foreach (var range in ranges)
        {
            Add(range, status, listing.Title);
        }

        return status;
    }

    public void Add(DateInterval range, DayStatus status, string? label)
    {
        if (status == DayStatus.Other)
        {
            return;
        }

        if (status == DayStatus.SaidToBeWorked && !DayTitles.IsOnWeekend(range))
        {
            workedWeekdays.Add((range, label));
            return;
        }

        days.Add(range, label, isWorked: status != DayStatus.Off);
        budget.Spend(range.Length / DaysPerStep);

        // The limit on days off counts each day once, so it does not bound the work of listing the same range again and again.
        daysWithOverlaps += range.Length;
        if (daysWithOverlaps > MostDaysWithOverlaps)
        {
            throw new RefusalException("too many long ranges cover the same days; list each range once");
        }
    }

    /// <summary>The repeats are worked out later, for the years that a search reaches.</summary>
    /// <param name="first">The first of them.</param>
    public void AddRepeating(Repeats repeats, DateInterval first, DayStatus status, string? label)
    {
        var areOrdinaryWorkingDays = status == DayStatus.SaidToBeWorked && !DayTitles.IsOnWeekend(first);
        if (status == DayStatus.Other || areOrdinaryWorkingDays)
        {
            return;
        }

        if (repeating.Count >= MostRepeatingEvents)
        {
            throw new RefusalException($"too many events that repeat; the limit is {MostRepeatingEvents:N0}");
        }

        repeating.Add(new(repeats, ListedDays.Tidy(label), IsWorked: status != DayStatus.Off));
    }

    /// <summary>Each message is given for its first line only.</summary>
    public void Warn(int line, string message) => linesByWarning.TryAdd(message, line);

    /// <summary>For what a file can have on every line. Past the limit, such lines are only counted.</summary>
    public void WarnUpToLimit(int line, Func<string> message)
    {
        if (linesByWarning.Count >= Limits.Warnings)
        {
            warningsPastLimit++;
            return;
        }

        Warn(line, message());
    }

    public RefusalException Refuse(int line, string message) => new($"{fileName}:{line}: {message}");

    /// <summary>Runs a step whose refusals are about one line, unless they name another.</summary>
    public T OnLine<T>(int line, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (RefusalException refused) when (!refused.Message.StartsWith($"{fileName}:", StringComparison.Ordinal))
        {
            throw Refuse(line, refused.Message);
        }
    }

    /// <inheritdoc cref="OnLine{T}"/>
    public void OnLine(int line, Action step) => OnLine(line, () =>
    {
        step();
        return true;
    });

    /// <summary>The same, but a line that the user's words leave out may hold anything.</summary>
    public void OnLine(int line, Listing asWritten, Action step)
    {
        try
        {
            OnLine(line, step);
        }
        catch (RefusalException) when (!IsFull && Filter.LeavesOut(asWritten))
        {
            Judge.CrossOffWords(asWritten);
            budget.Spend(StepsPerRefusal);
        }
    }

    public DaysOff ToDaysOff()
    {
        AddWorkedWeekdays();

        // A weekend that the user's words left out is not missing.
        if (Filter.IsEmpty && !CountsTimedEvents)
        {
            AddWhileThereIsRoom(MissingWeekends.In(days).Select(day => (new DateInterval(day, day), (string?)null)));
        }

        return new FileDays(new FileContent(fileName, days, repeating, Warnings()), budget: null);
    }

    // A worked day wins over leave that is listed elsewhere. An ordinary working day must not, and a file with two in a row lists those.
    private void AddWorkedWeekdays()
    {
        var starts = workedWeekdays.Select(one => one.Range.Start.Number()).ToHashSet();
        if (!workedWeekdays.Exists(one => one.Range.Length > 1 || FollowsWorkedDay(one.Range.Start)))
        {
            AddWhileThereIsRoom(workedWeekdays);
        }

        bool FollowsWorkedDay(LocalDate day) => starts.Contains(day.Number() - 1) || days.IsWorked(day.PlusDays(-1));
    }

    // Days that a file only implies must not bring it over the limit.
    private void AddWhileThereIsRoom(IEnumerable<(DateInterval Day, string? Label)> worked)
    {
        foreach (var (day, label) in worked.Take(Limits.DaysOff - days.Count))
        {
            days.Add(day, label, isWorked: true);
        }
    }

    private List<string> Warnings()
    {
        var inOrder = linesByWarning.OrderBy(warning => warning.Value);
        var warnings = inOrder.Select(warning => $"{fileName}:{warning.Value}: {warning.Key}").ToList();
        warnings.AddRange(Judge.Doubts(days).Select(doubt => $"{fileName}: {doubt}"));
        if (warningsPastLimit > 0)
        {
            warnings.Add($"{fileName}: {warningsPastLimit:N0} more lines are in doubt");
        }

        return warnings;
    }
}
