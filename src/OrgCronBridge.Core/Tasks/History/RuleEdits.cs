using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Tasks.History;

/// <summary>Tells whether a date was given by an earlier rule, which the user has since edited.</summary>
/// <remarks>
/// A new day off, shift, end, zone or calling off can rule a date out too, and is no such edit. So a date is from an earlier rule only if
/// this one does not give it with or without those settings.
/// </remarks>
internal static class RuleEdits
{
    /// <summary>An anchor without a time is good if its day has any occurrence, since it only marks a place.</summary>
    public static bool IsAnchorFromEarlierRule(Track track, Timestamp anchor) => anchor.Time is null
        ? !RuleHasDay(track, anchor.Day)
        : WithFewerSettings(track).All(version => version.OccurrenceAt(anchor) is null);

    /// <summary>A timestamp without a time is good only if its occurrence has none, since it must show the rule's time.</summary>
    /// <remarks>One that has left its anchor was put there by the user, and not by any rule.</remarks>
    public static bool IsStampFromEarlierRule(Track track, Timestamp stamp) =>
        track.IsAtAnchor && !WithFewerSettings(track).Any(version => GivesAsWritten(version, stamp));

    /// <summary>Whether the rule has an occurrence on a day, even if a setting rules it out.</summary>
    public static bool RuleHasDay(Track track, LocalDate day) => WithFewerSettings(track).Any(version => version.OccursOn(day));

    private static bool GivesAsWritten(Track track, Timestamp stamp)
    {
        if (track.OccurrenceAt(stamp) is not { } occurrence)
        {
            return false;
        }

        var lacksRulesTime = occurrence.HasTime && stamp.Time is null;
        return !lacksRulesTime;
    }

    // The track, and then what it may have been before it got its other settings. The last is the rule by itself.
    private static IEnumerable<Track> WithFewerSettings(Track track)
    {
        var whole = track.Series.WithoutOneOffs().Recurrence;
        var unbounded = whole with { Start = whole.Pattern.NeedsStart ? whole.Start : null, Until = null };
        var withoutDaysOff = unbounded with { WorkingDays = new(whole.WorkingDays.Weekend) };
        Recurrence[] simpler =
        [
            unbounded,
            withoutDaysOff,
            unbounded with { Shift = null },
            withoutDaysOff with { Shift = null },
            withoutDaysOff with { Shift = null, Zones = null },
        ];
        return simpler.Select(recurrence => track with { Series = track.Series.With(recurrence) }).Prepend(track);
    }
}
