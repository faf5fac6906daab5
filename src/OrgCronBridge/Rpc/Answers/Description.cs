using OrgCronBridge.Core;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Core.Tasks.Views;

namespace OrgCronBridge.Rpc.Answers;

/// <summary>The answer to <c>task/describe</c>.</summary>
internal sealed record Description(
    TrackDescription? Scheduled, TrackDescription? Deadline, TrackDescription? Event, Refusal[]? Warnings)
{
    public Streak? Streak { get; init; }

    public static Description Of(Schedule schedule, bool restart, int count)
    {
        if (restart)
        {
            Alignment.RefuseIfNeverOccurs(schedule);
        }
        else
        {
            Completion.RefuseIfNeverOccurs(schedule);
        }

        // If fewer dates are shown than were asked for, the last may be that of a calendar.
        var shown = DatesOf(schedule.Main);
        Refusal[] warnings = [.. Core.Tasks.Views.Warnings.Lasting(schedule, shown.Count < count ? shown.LastOrDefault()?.Day : null)];
        var (scheduled, deadline, @event) = ByTimestamp.Of(schedule, Describe);
        return new(scheduled, deadline, @event, warnings is [] ? null : warnings);

        List<Timestamp> DatesOf(Track track) => [.. FutureDates.Ahead(schedule, track, restart).Take(count)];

        TrackDescription Describe(Track track)
        {
            var (summary, details, hint) = Explanation.Of(schedule, track);
            return new(summary, details, hint, [.. (track == schedule.Main ? shown : DatesOf(track)).Select(DayAndTime.Of)]);
        }
    }
}

internal sealed record TrackDescription(string Summary, IReadOnlyList<string> Details, string? Hint, DayAndTime[] Dates);
