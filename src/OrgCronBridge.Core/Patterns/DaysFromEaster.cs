using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Patterns;

/// <summary>The day of each year that lies so many days after Easter Sunday, or before it.</summary>
/// <param name="isOrthodox">Whether Easter is reckoned in the Julian calendar.</param>
internal sealed class DaysFromEaster(int days, bool isOrthodox) : DaySet
{
    private const int FirstYear = 1583;
    private const int WorkPerYear = 2;

    protected override ulong Pick(in Month month, DaySearch search)
    {
        if (month.Year < FirstYear)
        {
            return search.IsTrial ? 0UL : throw new RefusalException($"Easter is known only from the year {FirstYear} on");
        }

        search.Spend(WorkPerYear);
        var easter = isOrthodox ? OrthodoxEaster(month.Year) : WesternEaster(month.Year);
        return BitOf(easter.PlusDays(days), month);
    }

    // The Gregorian moon is the Julian one, corrected for each dropped leap day and for the drift of the 19-year cycle.
    private static LocalDate WesternEaster(int year)
    {
        var (yearOfCycle, century) = (year % 19, year / 100);
        var correction = century - (century / 4) - (((8 * century) + 13) / 25);
        var daysToFullMoon = ((19 * yearOfCycle) + 15 + correction) % 30;

        // The full moon is never after 18 April, and never on the same date twice in a cycle.
        var isPutBack = daysToFullMoon == 29 || (daysToFullMoon == 28 && yearOfCycle > 10);
        return SundayAfter(new(year, 3, 21), isPutBack ? daysToFullMoon - 1 : daysToFullMoon);
    }

    // Noda Time's Julian calendar ends with the year 9998, so its 21 March is counted from the year before.
    private static LocalDate OrthodoxEaster(int year)
    {
        var newYearsEve = new LocalDate(year - 1, 12, 31, CalendarSystem.Julian).WithCalendar(CalendarSystem.Iso);
        var equinox = newYearsEve.PlusDays(31 + (year % 4 == 0 ? 29 : 28) + 21);
        return SundayAfter(equinox, ((19 * (year % 19)) + 15) % 30);
    }

    private static LocalDate SundayAfter(LocalDate equinox, int daysToFullMoon) =>
        equinox.PlusDays(daysToFullMoon).Next(IsoDayOfWeek.Sunday);
}
