using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tests;
using OrgCronBridge.Tests;

namespace OrgCronBridge.Clients.Tests;

/// <summary>In what Emacs really exports, each <see cref="Reader"/> finds the agenda's dates.</summary>
public class CalendarTests
{
    private const string Floating = ":%Y%m%dT%H%M%S";
    private const string Named = ";TZID=%Z:%Y%m%dT%H%M%S";
    private const string InUtc = ":%Y%m%dT%H%M%SZ";
    private const int EntriesPerExport = 60;

    [Theory]
    [InlineData(1, "Europe/Berlin", Floating, "")]
    [InlineData(2, "America/New_York", Floating, "America/New_York")]
    [InlineData(3, "Australia/Sydney", Floating, "Australia/Sydney")]
    [InlineData(4, "Europe/Berlin", Named, "Europe/Berlin")]
    [InlineData(5, "America/Santiago", Named, "America/Santiago")]
    [InlineData(6, "Asia/Kolkata", Named, "Asia/Kolkata")]
    [InlineData(7, "Europe/London", Named, "GMT Standard Time")]
    [InlineData(8, "America/New_York", InUtc, "America/New_York")]
    [InlineData(9, "Asia/Tokyo", InUtc, "Asia/Tokyo")]
    [InlineData(10, "Australia/Sydney", InUtc, "")]
    [InlineData(11, "UTC", InUtc, "UTC")]
    public Task Seeded_schedules_have_their_dates_for_two_years(uint seed, string zone, string format, string zoneName) =>
        CompareAsync(new(zone, format, zoneName), Seeded(seed, zone), years: 2, $"seed-{seed}");

    [Fact]
    public Task So_do_single_events() => CompareAsync(
        new("Europe/Berlin", Named, "Europe/Berlin", Setup: "(setq org-repeat-by-cron-export-single-events t)"),
        Seeded(12, "Europe/Berlin").Take(EntriesPerExport / 3),
        years: 2,
        "single-events");

    [Fact]
    public Task So_do_times_that_the_clocks_skip_or_repeat()
    {
        Entry[] entries =
        [
            new() { Cron = "30 2 * * *" },
            new() { Cron = "30 1,2 * * SUN", Zone = "America/New_York" },
            new() { Cron = "30 0 * * SUN", Zone = "America/Santiago" },
            new() { Cron = "30 2 25 10 *" },
            new() { Cron = "0 * * * SUN" },
        ];
        return CompareAsync(new("Europe/Berlin", Named, "Europe/Berlin"), Aligned(entries, "Europe/Berlin"), years: 2, "clock-changes");
    }

    [Fact]
    public Task Rules_without_exceptions_hold_for_ten_years()
    {
        string[] rules =
        [
            "every other Tuesday at 10:30", "0 8,20 * 6-8 MON", "the last Friday of every month", "31 * *", "15,L * *", "LW * *",
            "1 */5 *", "29 FEB *", "L FEB *", "* NOV THU#4", "* 1,4,5 MON#5", "FREQ=MONTHLY;BYDAY=FR;BYMONTHDAY=13", "every 3 years",
            "FREQ=YEARLY;BYYEARDAY=100", "FREQ=WEEKLY;INTERVAL=2;BYDAY=SU,TH;WKST=SU", "the first working day of every January",
        ];
        var schedules = Aligned(rules.Select(rule => new Entry { Cron = rule }), "Asia/Jerusalem");
        return CompareAsync(new("Asia/Jerusalem", Named, "Asia/Jerusalem"), schedules, years: 10, "ten-years");
    }

    private static IEnumerable<Schedule> Aligned(IEnumerable<Entry> entries, string zone) =>
        entries.Select(entry => new ExportCase(entry, ExportCase.Kinds.Task, MovedBy: 0, Time: null).ScheduleIn(zone)!);

    private static IEnumerable<Schedule> Seeded(uint seed, string zone) =>
        ExportCase.Any.Samples(seed, EntriesPerExport).Select(sample => sample.ScheduleIn(zone)).OfType<Schedule>();

    // The calendar is kept, to look at if there are differences.
    private static async Task CompareAsync(EmacsExport export, IEnumerable<Schedule> schedules, int years, string name)
    {
        ExpectedDates[] entries = [.. schedules.Select((schedule, number) => new ExpectedDates(schedule, number, years))];
        var file = Path.Combine(Checkout.Root, "artifacts", "clients", $"{name}.ics");
        await File.WriteAllTextAsync(file, await export.RunAsync(entries.Select(entry => (entry.Title, entry.Entry))));

        var expansions = await Task.WhenAll(Reader.All.Select(reader => reader.ExpandAsync(file)));
        string[] differences =
        [
            .. from pair in Reader.All.Zip(expansions)
               from entry in entries
               from difference in entry.Differences(pair.Second)
               select $"{pair.First.Name}: {difference}",
        ];
        Console.WriteLine($"{name}.ics: {entries.Length} schedules, {differences.Length} differences in {Reader.All.Length} readers");
        Assert.NotEmpty(entries);
        Assert.True(differences is [], $"In {file}:\n{string.Join('\n', differences)}");
    }
}
