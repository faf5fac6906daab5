using PublicHoliday;

namespace OrgCronBridge.Core.Calendars.Places;

/// <summary>Corrects the days that the library gives for a year.</summary>
internal delegate void Correction(List<PlaceHoliday> days, int year);

/// <summary>The kinds of correction that <see cref="KnownPlaces"/> needs.</summary>
internal static class Corrections
{
    public static Correction EasterSaturday => FromEaster(-1, "Easter Saturday");

    public static Correction EasterSunday => FromEaster(0, "Easter Sunday");

    public static Correction Pentecost => FromEaster(49, "Whit Sunday");

    public static Correction Without(params string[] keys) => (days, _) => days.RemoveAll(day => keys.Contains(day.Key));

    public static Correction WithoutSubstituteFor(string key) => (days, _) =>
    {
        var holiday = days.Find(day => day.Key == key);
        days.RemoveAll(day => day.Key == key && day != holiday);
    };

    public static Correction With(int month, int day, string label) => (days, year) => days.Add(new(new(year, month, day), label));

    /// <summary>Adds the first such weekday on or after a date.</summary>
    public static Correction With(IsoDayOfWeek weekday, int month, int day, string label) =>
        (days, year) => days.Add(new(new LocalDate(year, month, day).With(DateAdjusters.NextOrSame(weekday)), label));

    public static Correction Named(string key, string label) => (days, _) =>
    {
        if (days.FindIndex(day => day.Key == key) is var index and >= 0)
        {
            days[index] = days[index] with { Label = label };
        }
    };

    /// <summary>Gives the next free weekday for each of these holidays that falls on a Sunday, or also a Saturday.</summary>
    public static Correction Substitutes(IsoDayOfWeek from, params string[] keys) => (days, _) =>
    {
        var lost = days.FindAll(day => keys.Contains(day.Key) && day.Day.DayOfWeek >= from);
        foreach (var holiday in lost.Where(holiday => days.Count(day => day.Key == holiday.Key) == 1))
        {
            var free = holiday.Day.Next(IsoDayOfWeek.Monday);
            while (days.Exists(day => day.Day == free))
            {
                free = free.PlusDays(1);
            }

            days.Add(holiday.SubstituteOn(free));
        }
    };

    public static Correction Since(this Correction correction, int first) => correction.During(first, int.MaxValue);

    public static Correction During(this Correction correct, int first, int last) => (days, year) =>
    {
        if (first <= year && year <= last)
        {
            correct(days, year);
        }
    };

    /// <summary>In Japan, a day between two holidays is one too. That happens in September, around the equinox.</summary>
    public static void DayBetweenHolidays(List<PlaceHoliday> days, int year)
    {
        var respect = days.Find(day => day.Key == HolidayKeys.RespectForTheAgedDayJP).Day;
        if (respect.Year == year && days.Exists(day => day.Day == respect.PlusDays(2)))
        {
            days.Add(new(respect.PlusDays(1), "Citizens' Holiday"));
        }
    }

    /// <summary>In Glarus, the first Thursday of April, unless that is in Holy Week.</summary>
    public static void NaefelserFahrt(List<PlaceHoliday> days, int year)
    {
        var first = LocalDate.FromYearMonthWeekAndDay(year, 4, 1, IsoDayOfWeek.Thursday);
        var isInHolyWeek = days.Exists(day => day.Key == HolidayKeys.GoodFriday && day.Day == first.PlusDays(1));
        days.Add(new(isInHolyWeek ? first.PlusWeeks(1) : first, "Näfelser Fahrt"));
    }

    /// <summary>In Appenzell, St Stephen's Day is worked if it would make three days of rest in a row.</summary>
    public static void NoThirdDayOfRest(List<PlaceHoliday> days, int year)
    {
        if (new LocalDate(year, 12, 25).DayOfWeek is IsoDayOfWeek.Monday or IsoDayOfWeek.Friday)
        {
            days.RemoveAll(day => day.Key == HolidayKeys.SaintStephensDay);
        }
    }

    private static Correction FromEaster(int offset, string label) => (days, _) => days.AddRange(days
        .FindAll(day => day.Key == HolidayKeys.EasterMonday)
        .Select(monday => new PlaceHoliday(monday.Day.PlusDays(offset - 1), label)));
}
