using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Calendars.Common;

/// <summary>Gathers the days and warnings that a reader finds in one file, and puts the file and line before its refusals.</summary>
internal sealed class DayCollector(string fileName, WordFilter filter, SearchBudget budget, CalendarUse use)
{
    private const int MostRepeatingEvents = 5000;
    private const int MostDaysWithOverlaps = 100_000_000;
    private const int DaysPerStep = 15;

    private readonly ListedDays days = new();
    private readonly List<RepeatingEvent> repeating = [];
    private readonly Dictionary<string, int> linesByWarning = [];
    private int daysWithOverlaps;
    private int warningsPastLimit;

    public string FileName => fileName;

    /// <summary>The user's words. A reader asks them for the status of each day that it adds.</summary>
    public WordFilter Filter => filter;

    public SearchBudget Budget => budget;

    /// <summary>Whether an event that has a time counts by its day. If not, it is a meeting.</summary>
    public bool CountsTimedEvents => use == CalendarUse.Events;

    public void Add(DateInterval range, DayStatus status, string? label)
    {
        if (status == DayStatus.Other)
        {
            return;
        }

        days.Add(range, label, isWorked: status == DayStatus.Worked);
        budget.Spend(range.Length / DaysPerStep);

        // The limit on days off counts each day once, so it does not bound the work of listing the same range again and again.
        daysWithOverlaps += range.Length;
        if (daysWithOverlaps > MostDaysWithOverlaps)
        {
            throw new RefusalException("too many long ranges cover the same days; list each range once");
        }
    }

    /// <summary>The repeats are worked out later, for the years that a search reaches.</summary>
    public void AddRepeating(Repeats repeats, DayStatus status, string? label)
    {
        if (status == DayStatus.Other)
        {
            return;
        }

        if (repeating.Count >= MostRepeatingEvents)
        {
            throw new RefusalException($"too many events that repeat; the limit is {MostRepeatingEvents:N0}");
        }

        repeating.Add(new(repeats, ListedDays.Tidy(label), IsWorked: status == DayStatus.Worked));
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

    public DaysOff ToDaysOff() => new FileDays(new FileContent(fileName, days, repeating, Warnings()), budget: null);

    private List<string> Warnings()
    {
        var inOrder = linesByWarning.OrderBy(warning => warning.Value);
        var warnings = inOrder.Select(warning => $"{fileName}:{warning.Value}: {warning.Key}").ToList();
        if (warningsPastLimit > 0)
        {
            warnings.Add($"{fileName}: {warningsPastLimit:N0} more lines are in doubt");
        }

        return warnings;
    }
}
