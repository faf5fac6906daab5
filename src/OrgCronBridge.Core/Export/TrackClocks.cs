using OrgCronBridge.Core.Export.Sampling;
using OrgCronBridge.Core.Export.Writing;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Export;

/// <summary>Chooses the clock that a track's times are written on.</summary>
internal sealed class TrackClocks(Track track, Situation situation, ExportSettings settings)
{
    /// <summary>The clock for dates that need no RRULE.</summary>
    public CalendarClock Preferred(bool hasTimes) => Candidates(hasTimes)[0];

    /// <summary>The clocks to try an RRULE on, in order.</summary>
    /// <remarks>UTC has no summer time, so a rule at 09:00 in Berlin is no one rule in UTC, and needs its zone's name.</remarks>
    public CalendarClock[] Candidates(bool hasTimes)
    {
        if (!hasTimes)
        {
            return [CalendarClock.AllDay];
        }

        if (track.Stamp!.Day > UpcomingDates.LastPossibleDay)
        {
            return [CalendarClock.Floating];
        }

        var usersClock = CalendarClock.OfExample(settings.TimeExample, situation.LocalZone);
        if (track.OwnZones() is { } zones)
        {
            var ownClock = CalendarClock.InZone(zones);
            return usersClock.IsUtc ? [usersClock, ownClock] : [ownClock];
        }

        if (usersClock.IsUtc && DateTimeZoneProviders.Tzdb.GetZoneOrNull(settings.ZoneName ?? "") is { } usersZone)
        {
            return [usersClock, CalendarClock.InZone(new(usersZone, situation.LocalZone()))];
        }

        return [usersClock];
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

        situation.Budget.Spend(dates.Length * CalendarClock.StepsPerConversion);
        double[] differences = [.. dates.Select(SecondsAhead).Distinct().Take(2)];
        return differences.Length == 1 ? Period.FromSeconds((long)differences[0]) : null;

        double SecondsAhead(LocalDateTime date) => (clock.FromLocal(date).InUtc() - OnRulesClock(date).InUtc()).TotalSeconds;
    }
}
