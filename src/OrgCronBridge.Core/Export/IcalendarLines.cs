using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Export;

/// <summary>
/// The iCalendar content lines that say when an entry occurs. Each DTSTART among them begins another component.
/// </summary>
public static class IcalendarLines
{
    /// <summary>For a timestamp as an event. Null if the entry does not have that timestamp.</summary>
    public static string[]? OfEvent(Schedule schedule, Track track, ExportSettings settings) => track.Stamp is { } stamp
        ? [.. new TrackExport(schedule, track, settings).Components()
            .SelectMany(part => part.Lines(("DTEND", Length(stamp, part, settings))))]
        : null;

    /// <summary>For the entry as a task, which starts and is due on the timestamps among <paramref name="used"/>.</summary>
    /// <returns>Null if no rule moves any of them.</returns>
    public static string[]? OfTodo(Schedule schedule, IReadOnlyCollection<EntryField> used, ExportSettings settings)
    {
        Track[] tracks = [.. schedule.Tracks.Where(track => track.Stamp is not null && used.Contains(track.StampField))];
        if (tracks is not [var leading, ..])
        {
            return null;
        }

        var export = new TrackExport(schedule, leading, settings);
        var start = Used(EntryField.Scheduled, schedule.Settings.Scheduled);
        var due = Used(EntryField.Deadline, schedule.Settings.Deadline);

        // An RRULE needs a DTSTART, so a series of deadlines starts when it is due.
        (string, Period)? alone = leading.StampField == EntryField.Deadline ? ("DUE", Period.Zero) : null;
        if (start is null || due is null)
        {
            return [.. export.Components().SelectMany(part => part.Lines(alone))];
        }

        if (tracks is [_, var other] && WithEvenGap(schedule, export, other, settings) is { } together)
        {
            return together;
        }

        // Every repeat would be due as long after its start as the first, which is not so. The present one stands by itself.
        var later = export.Components(withPresent: false).SelectMany(part => part.Lines(alone));
        return [.. later, Line("DTSTART", start), Line("DUE", due)];

        Timestamp? Used(EntryField field, Parsed<Timestamp>? stamp) =>
            used.Contains(field) && stamp is { Refusal: null } read ? read.OrRefuse() : null;

        string Line(string name, Timestamp stamp)
        {
            var clock = export.Clock(timed: stamp.Time is not null);
            return clock.Line(name, clock.FromLocal(stamp.At));
        }
    }

    private static string[]? WithEvenGap(Schedule schedule, TrackExport leading, Track other, ExportSettings settings)
    {
        var second = new TrackExport(schedule, other, settings);
        var (starts, dues) = other.StampField == EntryField.Deadline ? (leading, second) : (second, leading);
        var gaps = starts.Ahead.Dates.Zip(dues.Ahead.Dates, (start, due) => start.HasTime == due.HasTime && start.At <= due.At
            ? Between(OnClock(start), OnClock(due))
            : null);
        return gaps.Distinct().Take(2).ToArray() is [{ } gap]
            ? [.. starts.Components().SelectMany(part => part.Lines(("DUE", gap)))]
            : null;

        LocalDateTime OnClock(Scheduling.Occurrence date) =>
            date.HasTime && starts.OwnZones is { } zones ? zones.ToMeant(date.At) : date.At;
    }

    private static Period Between(LocalDateTime start, LocalDateTime end) =>
        Period.Between(start, end, PeriodUnits.Days | PeriodUnits.Minutes);

    // As Org has it, except that a range such as 22:00-02:00 ends on the next day.
    private static Period Length(Timestamp stamp, Component part, ExportSettings settings)
    {
        var end = stamp.End ?? stamp;
        var days = Math.Max(0, Period.DaysBetween(stamp.Day, end.Day));
        if (!part.Clock.HasTimes)
        {
            return Period.FromDays(days + 1);
        }

        var minutes = (days * (long)NodaConstants.MinutesPerDay) + ((end.EndTime ?? end.Time ?? stamp.Time) - stamp.Time ?? 0);
        var length = minutes > 0 ? minutes : minutes < 0 ? minutes + NodaConstants.MinutesPerDay : settings.Minutes;
        return Period.FromMinutes(length).Normalize();
    }
}
