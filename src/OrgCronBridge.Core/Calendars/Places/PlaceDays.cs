using System.Collections.Concurrent;
using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Calendars.Places;

/// <summary>A place's holidays, worked out a year at a time as a search reaches it.</summary>
internal sealed class PlaceDays(Place place, SearchBudget? budget) : DaysOff
{
    private const int StepsPerYear = 1500;
    private const int MostYearsKept = 2048;

    // Shared, because each task of an agenda names its place anew.
    private static readonly ConcurrentDictionary<(Place, int), ulong[]> Years = [];

    private (int Year, ulong[]? Months) recent;

    public override int Count => 0;

    public override ulong In(int year, int month)
    {
        if (recent.Months is null || recent.Year != year)
        {
            recent = (year, Years.TryGetValue((place, year), out var known) ? known : WorkOut(year));
        }

        return recent.Months[month - 1];
    }

    public override string? LabelOf(LocalDate day) =>
        Contains(day) ? DaysOf(day.Year).Find(holiday => holiday.Day == day).Label : null;

    internal override DaysOff Within(SearchBudget budget) => new PlaceDays(place, budget);

    private List<PlaceHoliday> DaysOf(int year)
    {
        budget?.Spend(StepsPerYear);

        // A search from the first day of all begins a moment before it.
        return year < 1 ? [] : place.DaysOf(year);
    }

    private ulong[] WorkOut(int year)
    {
        var months = new ulong[12];
        foreach (var (day, _, _) in DaysOf(year))
        {
            months[day.Month - 1] |= 1UL << day.Day;
        }

        if (Years.Count >= MostYearsKept)
        {
            Years.Clear();
        }

        return Years[(place, year)] = months;
    }
}
