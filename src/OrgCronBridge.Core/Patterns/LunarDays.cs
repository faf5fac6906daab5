using System.Globalization;
using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Patterns;

/// <summary>Some days of some months of the Chinese calendar. A 30th that a month lacks falls on the 29th.</summary>
/// <param name="dates">The 15th is bit 15.</param>
/// <param name="months">The first is bit 1. With none it is every month, and only then the leap months too.</param>
internal sealed class LunarDays(ulong dates, ulong months) : DaySet
{
    private const int WorkPerMonth = 8;
    private static readonly ChineseLunisolarCalendar Calendar = new();
    private static readonly DateInterval Known =
        new(LocalDate.FromDateTime(Calendar.MinSupportedDateTime), LocalDate.FromDateTime(Calendar.MaxSupportedDateTime));

    protected override ulong Pick(in Month month, DaySearch search)
    {
        if (Known.Intersection(new(FirstOf(month), LastOf(month))) is not { } stretch)
        {
            return search.IsTrial ? 0UL : throw new RefusalException("lunar dates are known only for the Chinese years 1901 to 2100");
        }

        ulong days = 0;
        for (var day = stretch.Start; day <= stretch.End;)
        {
            search.Spend(WorkPerMonth);
            var lunar = MonthAround(day);
            foreach (var date in months == 0 || months.Has(lunar.Number) ? dates.Members() : [])
            {
                days |= BitOf(lunar.First.PlusDays(Math.Min(date, lunar.Length) - 1), month);
            }

            day = lunar.First.PlusDays(lunar.Length);
        }

        return days;
    }

    // .NET numbers months by their place in the year, so those after a leap month are one too high. That one has the number 0 here.
    private static (LocalDate First, int Length, int Number) MonthAround(LocalDate day)
    {
        var time = day.ToDateTimeUnspecified();
        var (year, place) = (Calendar.GetYear(time), Calendar.GetMonth(time));
        var leapPlace = Calendar.GetLeapMonth(year);
        var number = leapPlace == 0 || place < leapPlace ? place : place == leapPlace ? 0 : place - 1;
        return (day.PlusDays(1 - Calendar.GetDayOfMonth(time)), Calendar.GetDaysInMonth(year, place), number);
    }
}
