using NodaTime.Text;
using OrgCronBridge.Shell;

namespace OrgCronBridge.Tests;

/// <summary>How the shell reads TZ.</summary>
public sealed class LocalClockTests
{
    [Theory]
    [InlineData("CET-1CEST,M3.5.0,M10.5.0/3", "Europe/Berlin")]
    [InlineData("AEST-10AEDT,M10.1.0,M4.1.0/3", "Australia/Sydney")]
    [InlineData("IST-1GMT0,M10.5.0,M3.5.0/1", "Europe/Dublin")]
    [InlineData("<-02>2<-01>,M3.5.0/-1,M10.5.0/0", "America/Nuuk")]
    [InlineData("IST-2IDT,M3.4.4/26,M10.5.0", "Asia/Jerusalem")]
    [InlineData("<+1030>-10:30<+11>-11,M10.1.0,M4.1.0", "Australia/Lord_Howe")]
    [InlineData("AAA5BBB", "America/New_York")]
    [InlineData("EST5EDT,0/0,J365/25", "Etc/GMT+4")]
    public void A_posix_zone_changes_when_its_named_twin_does(string text, string name)
    {
        var (from, until) = (Instant.FromUtc(2025, 1, 1, 0, 0), Instant.FromUtc(2029, 1, 1, 0, 0));
        var (zone, twin) = (PosixZone.Parse(text)!, DateTimeZoneProviders.Tzdb[name]);
        var edges = zone.GetZoneIntervals(from, until).Concat(twin.GetZoneIntervals(from, until))
            .SelectMany(interval => interval.HasStart ? new[] { interval.Start - Duration.Epsilon, interval.Start } : [from])
            .Where(edge => edge >= from)
            .ToList();
        Assert.Equal(edges.Select(twin.GetUtcOffset), edges.Select(zone.GetUtcOffset));
    }

    [Theory]
    [InlineData("AAA0BBB,J60/0,J300", 2028, "2028-03-01T00:00:00Z")]
    [InlineData("AAA0BBB,59/0,365/160", 2028, "2028-02-29T00:00:00Z")]
    [InlineData("AAA0BBB,59/0,365/160", 9999, "9999-03-01T00:00:00Z")]
    public void Only_a_bare_day_number_counts_the_leap_day(string text, int year, string start)
    {
        var summer = PosixZone.Parse(text)!.GetZoneInterval(Instant.FromUtc(year, 6, 1, 0, 0));
        Assert.Equal(start, InstantPattern.General.Format(summer.Start));
    }

    [Theory]
    [InlineData("JST-9", "21:00")]
    [InlineData(":JST-9", "21:00")]
    [InlineData(":Asia/Tokyo", "21:00")]
    [InlineData("<+03>-3", "15:00")]
    [InlineData("UTC+03", "09:00")]
    [InlineData("IST-5:30", "17:30")]
    [InlineData("CET-1CEST,M3.5.0,M10.5.0/3", "14:00")]
    [InlineData(":", "12:00")]
    public async Task A_rule_in_another_zone_is_shown_in_local_time(string zone, string time)
    {
        string[] arguments = ["next", "0 12 1 7 *", "--tz", "UTC", "--after", "2026-03-04", "--count", "1"];
        Assert.Equal(new(0, $"2026-07-01 Wed {time}\n", ""), await Hosts.PublishedAsync(arguments, zone: zone));
    }

    [Fact]
    public async Task Now_is_local_too()
    {
        var before = NowInJapan();
        var outcome = await Hosts.PublishedAsync(["next", "* * * * *", "--count", "1", "--json"], zone: "JST-9");
        var next = LocalDateTimePattern.GeneralIso.Parse(outcome.Output.Split('"')[1]).Value;
        Assert.InRange(next, before, NowInJapan().PlusMinutes(1));

        static LocalDateTime NowInJapan() =>
            SystemClock.Instance.GetCurrentInstant().WithOffset(Offset.FromHours(9)).LocalDateTime;
    }

    [Theory]
    [InlineData("Europe/Münich")]
    [InlineData("Europe")]
    [InlineData("JST")]
    [InlineData("JST-99")]
    [InlineData("CET-1CEST,M3.5.0")]
    [InlineData("CET-1CEST,J0,J400")]
    [InlineData(":/no/such/file")]
    public async Task A_zone_that_cannot_be_read_is_refused(string zone)
    {
        var outcome = await Hosts.PublishedAsync(["next", "@daily"], zone: zone);
        Assert.Equal((1, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains($"TZ is \"{zone}\", which is not a time zone", outcome.Error, StringComparison.Ordinal);
    }
}
