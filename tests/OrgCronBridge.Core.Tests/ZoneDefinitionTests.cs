using OrgCronBridge.Core.Export;
using OrgCronBridge.Core.Rrule;

namespace OrgCronBridge.Core.Tests;

public class ZoneDefinitionTests
{
    [Fact]
    public void A_zone_with_summer_time_has_two_rules() => Assert.Equal(
        [
            "BEGIN:VTIMEZONE", "TZID:Europe/Berlin",
            "BEGIN:DAYLIGHT", "DTSTART:20250330T020000", "RRULE:FREQ=YEARLY;BYMONTH=3;BYDAY=-1SU",
            "TZOFFSETFROM:+0100", "TZOFFSETTO:+0200", "END:DAYLIGHT",
            "BEGIN:STANDARD", "DTSTART:20251026T030000", "RRULE:FREQ=YEARLY;BYMONTH=10;BYDAY=-1SU",
            "TZOFFSETFROM:+0200", "TZOFFSETTO:+0100", "END:STANDARD",
            "END:VTIMEZONE",
        ],
        IcalendarLines.OfZones([new("Europe/Berlin", 2027), new("Europe/Berlin", 2026)], Given.At()));

    [Fact]
    public void An_unknown_name_is_the_local_zones() => Assert.Equal(
        [
            "BEGIN:VTIMEZONE", "TZID:India Standard Time",
            "BEGIN:STANDARD", "DTSTART:19700101T000000", "TZOFFSETFROM:+0530", "TZOFFSETTO:+0530", "END:STANDARD",
            "END:VTIMEZONE",
        ],
        IcalendarLines.OfZones([new("India Standard Time", 2026)], Given.At(zone: "Asia/Kolkata")));

    [Fact]
    public void Lines_name_their_zones() => Assert.Equal(
        [new("Asia/Tokyo", 2019)],
        ZoneUse.In(["DTSTART;TZID=Asia/Tokyo:20260306T090000", "RRULE:FREQ=DAILY", "DTSTART;TZID=Asia/Tokyo:20190306T090000"]));

    [Fact]
    public void Every_zone_has_its_offset_in_each_month() => Assert.All(DateTimeZoneProviders.Tzdb.Ids, name =>
    {
        var changes = Changes(IcalendarLines.OfZones([new(name, 2005)], Given.At())).OrderBy(change => change.At).ToArray();
        for (var day = new LocalDate(2005, 1, 15); day.Year < 2050; day = day.PlusDays(29))
        {
            var noon = (day + LocalTime.Noon).InUtc().ToInstant();
            Assert.Equal(DateTimeZoneProviders.Tzdb[name].GetUtcOffset(noon), changes.Last(change => change.At <= noon).To);
        }
    });

    private static IEnumerable<(Instant At, Offset To)> Changes(string[] lines)
    {
        Dictionary<string, string> values = [];
        foreach (var parts in lines.Select(line => line.Split(':')))
        {
            values[parts[0]] = parts[1];
            if (parts[0] == "TZOFFSETTO")
            {
                var start = LocalDateTime.FromDateTime(DateTime.ParseExact(values["DTSTART"], "yyyyMMdd'T'HHmmss", null));
                var rule = values.Remove("RRULE", out var text) ? text : "FREQ=DAILY;COUNT=1";
                var expansion = new Expansion(RecurParser.Parse(rule).OrRefuse(), start, new());
                for (var at = start.JustBefore(); expansion.Next(at, new(2050, 1, 1)) is { } next; at = next)
                {
                    yield return (next.WithOffset(OffsetOf(values["TZOFFSETFROM"])).ToInstant(), OffsetOf(parts[1]));
                }
            }
        }
    }

    private static Offset OffsetOf(string text) => NodaTime.Text.OffsetPattern.CreateWithInvariantCulture("+HHmm").Parse(text).Value;
}
