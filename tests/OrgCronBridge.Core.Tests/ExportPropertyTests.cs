using CsCheck;
using Ical.Net;
using OrgCronBridge.Core.Export;
using OrgCronBridge.Core.Rrule;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Views;

namespace OrgCronBridge.Core.Tests;

/// <summary>Another program's reading of an export has the dates that the agenda shows.</summary>
public class ExportPropertyTests
{
    private const int Compared = 250;

    private static readonly Gen<(ExportCase Case, string Zone, ExportSettings Settings)> Cases =
        from sample in ExportCase.Any
        from zone in ExportCase.Zones
        from settings in Said.OneOf<ExportSettings>(
            new(":20260101T090000"),
            new($";TZID={zone}:20260101T090000", zone),
            new(":20260101T090000Z", zone),
            new(":20260101T090000Z"))
        select (sample, zone, settings);

    [Fact]
    public void Ical_Net_expands_an_export_to_our_dates()
    {
        var exported = 0;
        Cases.ForAll(200, sample =>
        {
            var schedule = sample.Case.ScheduleIn(sample.Zone);
            foreach (var track in schedule?.Tracks.Where(track => track.Stamp is not null) ?? [])
            {
                Compare(schedule!, track, sample.Zone, sample.Settings);
                exported++;
            }
        });
        Assert.True(exported > 150);
    }

    private static void Compare(Schedule schedule, Track track, string zone, ExportSettings settings)
    {
        var (local, lines) = (DateTimeZoneProviders.Tzdb[zone], IcalendarLines.OfEvent(schedule, track, settings)!);
        var zones = new Zones(schedule.Settings.Zones?.Meant ?? local, local);
        var recursWithinDay = lines.Any(line => line.StartsWith("RRULE", StringComparison.Ordinal) && Recurs(line).HasTimes);
        var ours =
            Shown(FutureDates.Upcoming(schedule, track, restart: false).Select(stamp => (stamp.At, stamp.Time is not null)));
        var theirs = Shown(Expand(lines, local));
        Assert.True(
            ours.SetEquals(theirs),
            $"lacks {string.Join(", ", ours.Except(theirs).Take(3))}; adds {string.Join(", ", theirs.Except(ours).Take(3))}; "
            + $"from {track.Stamp}: {string.Join(' ', lines.Take(6))}");

        // On the day of a clock change, Ical.Net reaches the hours of BYHOUR by adding real time.
        HashSet<string> Shown(IEnumerable<(LocalDateTime At, bool HasTime)> dates) =>
        [
            .. dates.TakeWhile(date => date.At < Given.Time(Given.Now).PlusYears(2).Date.AtMidnight())
                .Where(date => !(recursWithinDay && zones.SecondsChangedAround(date.At.Date + LocalTime.Noon) > 0))
                .Select(date => date with { At = date.At.InZoneLeniently(local).LocalDateTime })
                .Distinct()
                .Take(Compared)
                .Select(date => Given.Text(date.At) + (date.HasTime ? "" : " all day")),
        ];

        static Recur Recurs(string line) => RecurParser.Parse(line).OrRefuse();
    }

    private static IEnumerable<(LocalDateTime At, bool HasTime)> Expand(string[] lines, DateTimeZone local)
    {
        var events = lines.Select((line, index) => line.StartsWith("DTSTART", StringComparison.Ordinal)
            ? $"{(index > 0 ? "END:VEVENT\r\n" : "")}BEGIN:VEVENT\r\nUID:{index}\r\n{line}"
            : line);
        var calendar =
            Calendar.Load($"BEGIN:VCALENDAR\r\nVERSION:2.0\r\n{string.Join("\r\n", events)}\r\nEND:VEVENT\r\nEND:VCALENDAR\r\n")!;
        return calendar.Events
            .SelectMany(item => item.GetOccurrences().Select(found => found.Period.StartTime)
                .TakeWhile(start => start.Year < 2029).Take(Compared * 4))
            .Select(start => (start.IsFloating || !start.HasTime
                ? LocalDateTime.FromDateTime(start.Value)
                : Instant.FromDateTimeUtc(start.AsUtc).InZone(local).LocalDateTime, start.HasTime))
            .Distinct()
            .Order();
    }
}
