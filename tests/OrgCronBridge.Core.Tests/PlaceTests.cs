using OrgCronBridge.Core.Calendars;
using OrgCronBridge.Core.Calendars.Places;
using static OrgCronBridge.Core.Tests.GivenDays;

namespace OrgCronBridge.Core.Tests;

public class PlaceTests
{
    [Theory]
    [InlineData("US", "01-01 01-19 02-16 05-25 06-19 07-03 07-04 09-07 10-12 11-11 11-26 12-25")]
    [InlineData("de-by", "01-01 01-06 04-03 04-06 05-01 05-14 05-25 06-04 10-03 11-01 12-25 12-26")]
    [InlineData("UK", "01-01 04-03 04-06 05-04 05-25 08-31 12-25 12-26 12-28")]
    [InlineData("CA", "01-01 04-03 05-18 07-01 09-07 09-30 10-12 11-11 12-25 12-26")]
    public void A_code_names_the_holidays_of_a_place(string code, string of2026) =>
        Assert.StartsWith($"{of2026} 2027-", List(DayListParser.ReadList(code, _ => null, new())), StringComparison.Ordinal);

    [Theory]
    [InlineData("US", "2027-12-31", "New Year, substitute day")]
    [InlineData("JP", "2026-09-22", "Citizens' Holiday")]
    [InlineData("JP", "2027-09-21", null)]
    [InlineData("BR", "2026-11-20", "Black Awareness Day")]
    [InlineData("BR", "2026-02-16", null)]
    [InlineData("IT", "2027-10-04", "Saint Francis of Assisi")]
    [InlineData("IT", "2025-10-04", null)]
    [InlineData("RS", "2026-02-17", "Statehood Day, substitute day")]
    [InlineData("SK", "2026-05-08", null)]
    [InlineData("PT", "2026-07-01", null)]
    [InlineData("AU-ACT", "2026-06-01", "Reconciliation Day")]
    [InlineData("AU-NT", "2026-04-27", null)]
    [InlineData("AU-QLD", "2027-04-26", "ANZAC Day, substitute day")]
    [InlineData("CA-ON", "2026-09-30", null)]
    [InlineData("CH-GL", "2026-04-09", "Näfelser Fahrt")]
    [InlineData("CH-AI", "2028-12-26", null)]
    [InlineData("NZ-AUK", "2035-06-29", "Matariki")]
    public void The_library_is_mended(string code, string day, string? label) =>
        Assert.Equal(label, KnownPlaces.Find(code)!.Holidays.LabelOf(Given.Day(day)));

    [Fact]
    public void Every_place_has_named_days_in_each_year_that_a_search_reaches() => Assert.All(KnownPlaces.All, place =>
    {
        foreach (var days in Enumerable.Range(2020, 57).Select(place.DaysOf))
        {
            Assert.InRange(days.Count, 4, 25);
            Assert.DoesNotContain(days, day => string.IsNullOrWhiteSpace(day.Label));
        }
    });

    [Theory]
    [InlineData(1)]
    [InlineData(1800)]
    [InlineData(9999)]
    public void A_far_year_is_known_or_refused(int year) => Assert.All(KnownPlaces.All, place =>
        Assert.True(Record.Exception(() => place.Holidays.In(year, 12)) is null or RefusalException));

    [Fact]
    public void A_calendar_may_hold_a_place_among_its_dates()
    {
        var days = DayListParser.ReadItems(["DE", "2026-12-24 Eve"]);
        Assert.Equal(["Eve", "Christmas"], Enumerable.Range(24, 2).Select(day => days.LabelOf(new(2026, 12, day))));
    }
}
