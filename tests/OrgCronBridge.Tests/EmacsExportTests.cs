using System.Diagnostics;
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
    private const string Export = """
        (progn
          (require 'org-repeat-by-cron)
          (require 'ox-icalendar)
          (global-org-repeat-by-cron-mode)
          (advice-add 'org-current-time :override (lambda (&rest _) (org-time-string-to-time "2026-03-04 10:00")))
          (advice-add 'org-today :override (lambda () (time-to-days (org-current-time))))
          (setq org-icalendar-use-scheduled '(event-if-todo)
                org-icalendar-date-time-format (getenv "FORMAT")
                org-icalendar-timezone (getenv "NAME"))
          (find-file (getenv "FILE"))
          (org-icalendar-export-to-ics))
        """;

    private static readonly LocalDateTime Now = new(2026, 3, 4, 10, 0);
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
        var events = (await ExportAsync(format, zoneName)).Events;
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

    private static string OrgText(Entry entry, int index)
    {
        (string Name, string? Value)[] properties =
        [
            ("CRON", entry.Cron), ("ANCHOR", entry.Anchor), ("UNTIL", entry.Until), ("COUNT", entry.Count),
            ("SKIP", entry.Skip), ("SHIFT", entry.Shift), ("TZ", entry.Zone),
        ];
        var drawer = properties.Where(property => property.Value is not null)
            .Select(property => $":REPEAT_{property.Name}: {property.Value}\n");
        var head = entry.Event is null ? $"* TODO entry {index}.\nSCHEDULED: {entry.Scheduled}" : $"* entry {index}.";
        return $"{head}\n:PROPERTIES:\n{string.Concat(drawer)}:END:\n{entry.Event}\n";
    }

    private static async Task<Calendar> ExportAsync(string format, string zoneName)
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            var file = Path.Combine(folder.FullName, "plan.org");
            await File.WriteAllTextAsync(file, string.Concat(Entries.Select(OrgText)));
            string[] arguments = ["-c", "exec ${EMACS:-emacs} -Q --batch -L elisp --eval \"$0\"", Export];
            using var emacs = Process.Start(new ProcessStartInfo("sh", arguments)
            {
                WorkingDirectory = Hosts.Root,
                RedirectStandardError = true,
                Environment = { ["TZ"] = Zone, ["FILE"] = file, ["FORMAT"] = format, ["NAME"] = zoneName },
            })!;
            var messages = await emacs.StandardError.ReadToEndAsync();
            await emacs.WaitForExitAsync();
            Assert.True(emacs.ExitCode == 0, messages);
            return Calendar.Load(await File.ReadAllTextAsync(Path.ChangeExtension(file, "ics")))!;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
