using OrgCronBridge.Core.Export.Writing;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Export;

/// <summary>Exports a task as VTODOs, with SCHEDULED as DTSTART and DEADLINE as DUE.</summary>
/// <remarks>In a calendar, the time from DTSTART to DUE is the same for every repeat. In a task it need not be.</remarks>
/// <param name="tracks">The one or two among the used timestamps that a rule moves.</param>
/// <param name="used">The timestamps that the user has Org export.</param>
internal sealed class TodoExport(Schedule schedule, Track[] tracks, IReadOnlyCollection<EntryField> used, ExportSettings settings)
{
    private readonly TrackExport leading = new(schedule, tracks[0], settings);

    private bool DeadlineLeads => tracks[0].StampField == EntryField.Deadline;

    public IEnumerable<string> Lines()
    {
        var start = used.Contains(EntryField.Scheduled) ? schedule.Values.Scheduled?.OrNull() : null;
        var due = used.Contains(EntryField.Deadline) ? schedule.Values.Deadline?.OrNull() : null;
        if (start is null || due is null)
        {
            return WithOneDate(leading.Sets());
        }

        if (tracks.Length == 2 && WithBothDates(tracks[1]) is { } lines)
        {
            return lines;
        }

        // The time to the due date varies. So the present occurrence stands by itself, and only it has both dates.
        var repeats = settings.Layout == ExportLayout.OneComponent ? [] : leading.SetsAfterPresent();
        return [.. WithOneDate(repeats), Line("DTSTART", start), Line("DUE", due)];
    }

    // An RRULE needs a DTSTART, so a series of deadlines starts when it is due.
    private IEnumerable<string> WithOneDate(IEnumerable<RecurrenceSet> sets)
    {
        var end = DeadlineLeads ? new EndLine("DUE", Period.Zero) : null;
        return sets.SelectMany(set => ContentLines.Of(set, end));
    }

    private IEnumerable<string>? WithBothDates(Track other)
    {
        var second = new TrackExport(schedule, other, settings);
        var starts = DeadlineLeads ? second : leading;
        var dues = DeadlineLeads ? leading : second;
        if (ConstantTimeToDue(starts, dues) is not { } timeToDue)
        {
            return null;
        }

        return starts.Sets().SelectMany(set => ContentLines.Of(set, new EndLine("DUE", timeToDue)));
    }

    private static Period? ConstantTimeToDue(TrackExport starts, TrackExport dues)
    {
        Period?[] periods = [.. starts.Actual.All.Zip(dues.Actual.All, TimeToDue).Distinct().Take(2)];
        return periods.Length == 1 ? periods[0] : null;

        // The RFC wants DUE to be of DTSTART's kind, and not before it.
        Period? TimeToDue(Occurrence start, Occurrence due) => start.HasTime == due.HasTime && start.At <= due.At
            ? Period.Between(OnRulesClock(start), OnRulesClock(due), PeriodUnits.Days | PeriodUnits.Minutes)
            : null;

        LocalDateTime OnRulesClock(Occurrence date) => date.HasTime ? starts.Clocks.OnRulesClock(date.At) : date.At;
    }

    private string Line(string name, Timestamp stamp)
    {
        var clock = leading.Clocks.ForDates(hasTimes: stamp.Time is not null);
        return ContentLines.Line(name, clock, clock.FromLocal(stamp.At));
    }
}
