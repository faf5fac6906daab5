using OrgCronBridge.Core.Export.Sampling;
using OrgCronBridge.Core.Export.Writing;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Export;

/// <summary>Chooses the clock that a track's times are written on.</summary>
internal sealed class TrackClocks(Track track, Situation situation, ExportSettings settings)
{
    /// <summary>The clock for dates that need no RRULE. That is Org's, unless the times are meant in another zone.</summary>
    public CalendarClock ForDates(bool hasTimes)
    {
        if (!hasTimes)
        {
            return CalendarClock.AllDay;
        }

        if (track.Stamp!.Day > InLocalTime.LastConvertible)
        {
            return CalendarClock.Floating;
        }

        var usersClock = CalendarClock.OfExample(settings.TimeExample, situation.LocalZone);
        return !usersClock.IsUtc && track.OwnZones() is { } zones ? InZone(zones) : usersClock;
    }

    /// <summary>The clock for an RRULE. That is UTC only if the rule's own zone has no name.</summary>
    /// <remarks>
    /// UTC has no summer time, so a rule at 09:00 in Berlin is no one rule in UTC. And some calendars move a start in UTC to the
    /// zone of the file's X-WR-TIMEZONE before they repeat it, which can put it on another day than BYDAY says.
    /// </remarks>
    public CalendarClock ForRule(bool hasTimes)
    {
        var clock = ForDates(hasTimes);
        if (!clock.IsUtc)
        {
            return clock;
        }

        if (track.OwnZones() is { } zones)
        {
            return InZone(zones);
        }

        return settings.Zone is { } usersZone ? InZone(new(usersZone, situation.LocalZone())) : clock;
    }

    /// <summary>The changes of a clock's named zone in the years that an export gets exactly right.</summary>
    public ClockChange[] ComingChanges(CalendarClock clock)
    {
        var lastYear = UpcomingDates.YearsAfter(situation.Today, UpcomingDates.ExactYears).Year;
        var years = Enumerable.Range(situation.Today.Year, lastYear - situation.Today.Year + 1);
        return clock.Named is { } zone ? [.. years.SelectMany(zone.ChangesIn)] : [];
    }

    /// <summary>A local time as the rule's own clock shows it, which is that of REPEAT_TZ or else the local one.</summary>
    public LocalDateTime OnRulesClock(LocalDateTime local) => track.OwnZones()?.ToMeant(local) ?? local;

    /// <summary>How far a clock is ahead of the rule's own. Null unless that is the same on all the dates.</summary>
    public Period? ConstantDifference(CalendarClock clock, LocalDateTime[] dates)
    {
        if (clock.Zones is null || clock.Zones == track.OwnZones())
        {
            return Period.Zero;
        }

        situation.Budget.Spend(dates.Length * InLocalTime.StepsPerConversion);
        double[] differences = [.. dates.Select(SecondsAhead).Distinct().Take(2)];
        return differences.Length == 1 ? Period.FromSeconds((long)differences[0]) : null;

        double SecondsAhead(LocalDateTime date) => (clock.FromLocal(date).InUtc() - OnRulesClock(date).InUtc()).TotalSeconds;
    }

    private static bool IsUtc(DateTimeZone zone) => zone.Id is "UTC" or "Etc/UTC";

    // In a file that names another zone, UTC itself has to go by a name.
    private CalendarClock InZone(Zones zones)
    {
        if (!IsUtc(zones.Meant))
        {
            return CalendarClock.InZone(zones);
        }

        var isFileInUtc = settings.Zone is null || IsUtc(settings.Zone);
        return isFileInUtc
            ? CalendarClock.Utc(zones.Local)
            : CalendarClock.InZone(zones with { Meant = DateTimeZoneProviders.Tzdb["Etc/GMT"] });
    }
}
