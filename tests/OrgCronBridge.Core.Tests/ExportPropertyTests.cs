using CsCheck;
using Ical.Net;
using OrgCronBridge.Core.Export;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Rrule;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Core.Tasks.Views;

namespace OrgCronBridge.Core.Tests;

/// <summary>Another program's reading of an export has the dates that the agenda shows.</summary>
public class ExportPropertyTests
{
    private const int Compared = 250;

    private static readonly Gen<string> Rules = Gen.OneOf(
        Given.Pick(
            "* * *", "* * FRI", "* * FRIL", "1,15 * *", "31 * *", "L * *", "15W * *", "LW * *", "25 DEC *", "1 * MON",
            "* 3,9 TUE#2", "30 9 * * MON-FRI", "0 8,20 * * *", "0 23 L * *", "30 0 * * SUN", "0 9 * * MON; 0 14 * * THU",
            "* * MON; 0 14 * * THU", "0 */4 * * SAT", "0 9 1 * * 2026-2027"),
        Given.Pick(
            "FREQ=WEEKLY;INTERVAL=2;BYDAY=SU,TH;WKST=SU", "FREQ=MONTHLY;BYDAY=SA,SU;BYSETPOS=-1",
            "FREQ=DAILY;INTERVAL=10;COUNT=30",
            "FREQ=MONTHLY;INTERVAL=5;BYDAY=2WE;BYHOUR=18", "FREQ=YEARLY;BYYEARDAY=-1", "FREQ=WEEKLY;UNTIL=20270101"),
        Given.Pick(
            "every other Tuesday at 10:30", "every 3 working days", "the third working day of every month",
            "the 30th of every month",
            "2 working days before the last day of every month", "every Friday in week 12", "every day at 9am and 5:30pm",
            "5 days after completion", "every 2 weeks when done", "the last business day of every quarter", "every 14 July"),
        NaiveRule.Any.Select(rule => rule.Text));

    private static readonly Gen<string> Zones =
        Given.Pick("UTC", "Europe/Berlin", "America/New_York", "Asia/Tokyo", "Australia/Sydney");

    private static readonly Gen<Case> Cases =
        from rule in Maybe(Rules, 8)
        from interval in Maybe(Given.Pick("5h", "3d", "2w", "1m", "3m", "1y"), rule is null ? 10 : 1)
        from skip in Maybe(Given.Pick("2026-04-03 2026-12-25 2027-01-01", "2026-03-09--2026-04-20 2027-08-01--2027-08-31"), 4)
        from shift in Maybe(Given.Pick("before", "after"), 3)
        from ends in Gen.Select(
            Maybe(Given.Pick("2", "7", "400"), 2), Maybe(Given.Pick("2026-05-01", "2027-11-30", "2045-01-01"), 2))
        from zones in Gen.Select(Zones, Maybe(Zones, 3))
        from format in Gen.Int[0, 3]
        from movedBy in Gen.OneOf(Gen.Const(0), Gen.Const(0), Gen.Int[-40, 20], Gen.Const(-500))
        from time in Maybe(Gen.Int[8, 18].Select(hour => (hour * 60) + 15).Select(minutes => $"{minutes}"), 3)
        from deadlineRule in Maybe(Given.Pick("* * SUN", "L * *"), 1)
        from lead in Maybe(Given.Pick("5d", "3 working days"), 1)
        from kind in Gen.Int[0, 5].Select(roll => (Kind)Math.Min(roll, (int)Kind.Task))
        select new Case(
            new()
            {
                Cron = rule,
                Interval = interval,
                DeadlineRule = deadlineRule,
                Lead = lead,
                Skip = skip,
                Shift = shift,
                Count = ends.Item1,
                Until = ends.Item2,
                Zone = zones.Item2,
            },
            zones.Item1,
            format switch
            {
                0 => new(":20260101T090000"),
                1 => new($";TZID={zones.Item1}:20260101T090000", zones.Item1),
                2 => new(":20260101T090000Z", zones.Item1),
                _ => new(":20260101T090000Z"),
            },
            kind,
            movedBy,
            time is null ? null : Text.DateText.Number(time));

    [Fact]
    public void Ical_Net_expands_an_export_to_our_dates()
    {
        var exported = 0;
        Cases.ForAll(200, sample =>
        {
            var schedule = sample.Schedule();
            foreach (var track in schedule?.Tracks.Where(track => track.Stamp is not null) ?? [])
            {
                Compare(schedule!, track, sample);
                exported++;
            }
        });
        Assert.True(exported > 150);
    }

    private static void Compare(Schedule schedule, Track track, Case sample)
    {
        var (local, lines) = (DateTimeZoneProviders.Tzdb[sample.Zone], IcalendarLines.OfEvent(schedule, track, sample.Settings)!);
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

    private static Gen<string?> Maybe(Gen<string> values, int inTen) =>
        Gen.Select(Gen.Int[1, 10], values, (roll, value) => roll <= inTen ? value : null);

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

    private enum Kind
    {
        Event,
        Repeater,
        Task,
    }

    /// <param name="MovedBy">By how many days the user has moved the timestamp from the first occurrence.</param>
    /// <param name="Time">A time that the user has given it.</param>
    private sealed record Case(Entry Entry, string Zone, ExportSettings Settings, Kind Kind, int MovedBy, int? Time)
    {
        /// <summary>Null if the schedule is refused, or over before it begins.</summary>
        public Schedule? Schedule()
        {
            try
            {
                var entry = Entry.After(Alignment.Of(new(Entry, Given.At(zone: Zone)), restart: true));
                if (entry.Scheduled is null)
                {
                    return null;
                }

                var stamp = Timestamp.Parse(entry.Scheduled).OrRefuse();
                stamp = stamp.MovedTo(stamp.Day.PlusDays(MovedBy), Time ?? stamp.Time);
                var cookie = $" {new[] { "+", "++", ".+" }[stamp.Day.Day % 3]}{Entry.Interval ?? "1w"}";
                entry = Kind switch
                {
                    Kind.Event => entry with { Scheduled = null, Deadline = null, Event = $"{stamp}" },
                    Kind.Repeater =>
                        entry with { Cron = null, Interval = null, Start = null, Scheduled = $"{stamp with { Tail = cookie }}" },
                    _ => entry with { Scheduled = $"{stamp}" },
                };
                return new(entry, Given.At(zone: Zone));
            }
            catch (RefusalException)
            {
                return null;
            }
        }
    }
}
