using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Calendars.Common;

/// <summary>Gathers what the reader of a format finds in one file.</summary>
internal sealed class DayCollector(string name, WordFilter filter, SearchBudget budget)
{
    private const int MostRepeatingEvents = 5000;
    private const int MostDaysWithOverlaps = 100_000_000;
    private const int DaysPerStep = 15;

    private readonly ListedDays days = new();
    private readonly List<RepeatingEvent> repeating = [];
    private readonly Dictionary<string, int> warnings = [];
    private int daysWithOverlaps;
    private int unnamedLines;

    public WordFilter Filter => filter;

    public SearchBudget Budget => budget;

    public void Add(DateInterval range, DayStatus status, string? label)
    {
        if (status == DayStatus.Other)
        {
            return;
        }

        days.Add(range, label, status == DayStatus.Worked);
        budget.Spend(range.Length / DaysPerStep);
        daysWithOverlaps += range.Length;
        if (daysWithOverlaps > MostDaysWithOverlaps)
        {
            throw new RefusalException("too many long ranges cover the same days; list each range once");
        }
    }

    public void Add(Repeats repeats, DayStatus status, string? label)
    {
        if (status == DayStatus.Other)
        {
            return;
        }

        repeating.Add(repeating.Count < MostRepeatingEvents
            ? new(repeats, ListedDays.Tidy(label), status == DayStatus.Worked)
            : throw new RefusalException($"too many events that repeat; the limit is {MostRepeatingEvents:N0}"));
    }

    /// <summary>Each message is given for its first line only.</summary>
    public void Warn(int line, string message) => warnings.TryAdd(message, line);

    /// <summary>For what a file can have on every line. Past the limit, such lines are only counted.</summary>
    public void Warn(int line, Func<string> message)
    {
        if (warnings.Count < Limits.Warnings)
        {
            Warn(line, message());
            return;
        }

        unnamedLines++;
    }

    public RefusalException Refuse(int line, string message) => new($"{name}:{line}: {message}");

    /// <summary>Runs a step whose refusals are about one line, unless they name another.</summary>
    public T OnLine<T>(int line, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (RefusalException refused) when (!refused.Message.StartsWith($"{name}:", StringComparison.Ordinal))
        {
            throw Refuse(line, refused.Message);
        }
    }

    public void OnLine(int line, Action step) => OnLine(line, () =>
    {
        step();
        return true;
    });

    public DaysOff Days() => new FileDays(new(name, days, repeating, [.. WarningLines()]), budget: null);

    private IEnumerable<string> WarningLines()
    {
        var lines = warnings.OrderBy(warning => warning.Value).Select(warning => $"{name}:{warning.Value}: {warning.Key}");
        return unnamedLines == 0 ? lines : lines.Append($"{name}: {unnamedLines:N0} more lines are in doubt");
    }
}
