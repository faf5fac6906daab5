using Ical.Net;
using Ical.Net.CalendarComponents;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Views;

namespace OrgCronBridge.Tests;

/// <summary>
/// A file that Emacs really exports, read by Ical.Net, has our own dates. EMACS says which Emacs, and so which Org.
/// </summary>
public class EmacsExportTests
{
    private const string Zone = "Europe/Berlin";

    private static readonly LocalDateTime Now = EmacsExport.Now;
    private static readonly LocalDateTime End = Now.PlusYears(2).Date.AtMidnight();
    private static readonly DateTimeZone Local = DateTimeZoneProviders.Tzdb[Zone];

    private static readonly Entry[] Entries =
    [
        new() { Cron = "* * FRIL", Scheduled = "<2026-03-27 Fri +1d>" },
        new() { Cron = "every other Tuesday at 10:30", Scheduled = "<2026-03-10 Tue 10:30-11:00>", Until = "2027-06-30" },
        new() { Cron = "30 9 * * MON", Scheduled = "<2026-03-09 Mon 14:30>", Zone = "America/New_York", Skip = "US" },
        new() { Cron = "15 * *", Scheduled = "<2026-03-13 Fri>", Shift = "before", Skip = "2026-05-15", Count = "9" },
        new() { Cron = "FREQ=MONTHLY;BYDAY=SA,SU;BYSETPOS=-1", Scheduled = "<2026-03-31 Tue 08:00>", Anchor = "2026-03-29" },
        new() { Cron = "0 9 * * MON; 0 14 * * THU; 1 * *", Scheduled = "<2026-03-05 Thu 14:00>" },
        new() { Cron = "10 days after completion", Scheduled = "<2026-02-20 Fri>", Skip = "2026-08-01--2026-08-21" },
        new() { Cron = "0 6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21 1 1,4,7,10 *", Scheduled = "<2026-04-01 Wed 06:00>" },
        new() { Scheduled = "<2026-03-06 Fri 18:00 ++1w>", Skip = "2026-04-03" },
        new() { Cron = "every Monday and Wednesday", Event = "<2025-09-01 Mon 19:00-20:30>", Skip = "DE" },
    ];

    [Theory]
    [InlineData(":%Y%m%dT%H%M%S", "")]
    [InlineData(";TZID=%Z:%Y%m%dT%H%M%S", Zone)]
    [InlineData(":%Y%m%dT%H%M%SZ", Zone)]
    [InlineData(":%Y%m%dT%H%M%SZ", "")]
    public async Task An_exported_file_has_our_dates(string format, string zoneName)
    {
        var export = new EmacsExport(Zone, format, zoneName);
        var events = Calendar.Load(await export.RunAsync(Entries.Select((entry, index) => ($"entry {index}.", entry))))!.Events;
        Assert.Distinct(events.Select(item => item.Uid));
        foreach (var (index, entry) in Entries.Index())
        {
            var schedule = new Schedule(entry, new(Now, Now.Date) { LocalZone = () => Local });
            var ours =
                FutureDates.Upcoming(schedule, schedule.Main, restart: false).Select(stamp => stamp.At).TakeWhile(at => at < End);
            var theirs =
                events.Where(item => item.Summary!.Contains($"entry {index}.", StringComparison.Ordinal)).SelectMany(Starts);
            Assert.Equal(ours, theirs.Order());
        }
    }

    private static IEnumerable<LocalDateTime> Starts(CalendarEvent item) => item.GetOccurrences()
        .Select(found => found.Period.StartTime)
        .Select(start => start.IsFloating || !start.HasTime
            ? LocalDateTime.FromDateTime(start.Value)
            : Instant.FromDateTimeUtc(start.AsUtc).InZone(Local).LocalDateTime)
        .TakeWhile(at => at < End);
}
