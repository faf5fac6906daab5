using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Common;

/// <summary>The days of a file. Repeats are expanded for the years that a search reaches, and use up no limit.</summary>
internal sealed class FileDays(FileContent file, SearchBudget? budget) : DaysOff
{
    private const int MostYearsKept = 128;
    private const int StepsPerEvent = 120;
    private const int StepsPerRepeat = 30;

    // The longest that a date takes to come back to its weekday, where no century ends.
    private const int YearsToLookAhead = 28;

    public override int Count => file.Listed.Count;

    public override ulong In(int year, int month) => file.Listed.In(year, month) | (RepeatsOf(year)?.In(year, month) ?? 0);

    public override ulong WorkedIn(int year, int month) =>
        file.Listed.WorkedIn(year, month) | (RepeatsOf(year)?.WorkedIn(year, month) ?? 0);

    public override string? LabelOf(LocalDate day)
    {
        var isWorked = IsWorked(day);
        return (file.Listed.IsWorked(day) == isWorked ? file.Listed.LabelOf(day) : null)
            ?? file.Repeating.Find(item => item.IsWorked == isWorked && Expand(item, new(day, day), Budget()).Any())?.Label;
    }

    public override IEnumerable<string> Warnings(LocalDate due)
    {
        if (file.Listed.Last?.Year >= due.Year || HasRepeatsFrom(due.Year))
        {
            return file.Warnings;
        }

        var warning = file switch
        {
            { Repeating: not [] } => $"it ends before {due.Year}, so it says nothing of {DateText.Format(due)}; get a newer file",
            { Listed.Last: { } last } => $"it ends in {last.Year}, so it says nothing of {DateText.Format(due)}; get a newer file",
            _ => "it gives no days off; only whole days count, and only those that :only and :except let through",
        };
        return [.. file.Warnings, $"{file.Name}: {warning}"];
    }

    internal override DaysOff Within(SearchBudget budget) => new FileDays(file, budget);

    private static IEnumerable<DateInterval> Expand(RepeatingEvent item, DateInterval window, SearchBudget budget)
    {
        budget.Spend(StepsPerEvent);
        foreach (var range in item.Repeats(window, budget))
        {
            budget.Spend(StepsPerRepeat);
            if (range.Intersection(window) is { } overlap)
            {
                yield return overlap;
            }
        }
    }

    private SearchBudget Budget() => budget ?? new();

    private bool HasRepeatsFrom(int year)
    {
        if (file.LastLookAhead?.Year != year)
        {
            var ahead = new DateInterval(new(year, 1, 1), WallTime.EndOfYear(year + YearsToLookAhead));
            file.LastLookAhead = (year, file.Repeating.Exists(item => Expand(item, ahead, Budget()).Any()));
        }

        return file.LastLookAhead.Value.HasRepeats;
    }

    private ListedDays? RepeatsOf(int year)
    {
        if (file.Repeating is [] || year < 1 || year > WallTime.LastDay.Year)
        {
            return null;
        }

        if (file.RepeatsByYear.TryGetValue(year, out var known))
        {
            return known;
        }

        if (file.RepeatsByYear.Count == MostYearsKept)
        {
            file.RepeatsByYear.Clear();
        }

        return file.RepeatsByYear[year] = WorkOut(new(new(year, 1, 1), WallTime.EndOfYear(year)), Budget());
    }

    private ListedDays WorkOut(DateInterval year, SearchBudget budget)
    {
        var days = new ListedDays();
        try
        {
            foreach (var item in file.Repeating)
            {
                foreach (var range in Expand(item, year, budget))
                {
                    days.Add(range, isWorked: item.IsWorked);
                }
            }
        }
        catch (RefusalException) when (budget.IsSpent)
        {
            throw new RefusalException(
                $"{file.Name}: the search reached its limit while following this file's repeats into {year.Start.Year}; "
                + "use a file with fewer of them, or a rule that they rule out less often",
                EntryField.Skip);
        }

        return days;
    }
}
