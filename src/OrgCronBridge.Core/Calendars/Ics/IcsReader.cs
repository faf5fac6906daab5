using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Ics;

/// <summary>Makes days of an iCalendar file's events, with their repeats and exceptions.</summary>
internal sealed class IcsReader(IcsFile file, Listing listing)
{
    private const int MostChangesOfSeries = 50;

    private readonly WholeDays wholeDays = new(file.Clock, listing);

    // A feed that marks its days off has other events too, such as the solar terms.
    private readonly DayKind unmarked =
        file.Events.Exists(item => item.AppleMark == DayKind.Off) ? DayKind.Other : DayKind.Off;

    public static void Read(IcsFile file, Listing listing)
    {
        var reader = new IcsReader(file, listing);
        foreach (var sameId in file.Events.GroupBy(item => item.Id ?? (object)item))
        {
            reader.AddFamily(IcsRevisions.Latest([.. sameId]));
        }
    }

    private static bool ChangesTheRest(IcsEvent item) => item.Replaces?.Parameter("RANGE")?.ToUpperInvariant() == "THISANDFUTURE";

    // An event, and those that stand in for some of its repeats.
    private void AddFamily(List<IcsEvent> family)
    {
        var masters = family.FindAll(item => item.Replaces is null);
        var standIns = family.FindAll(item => item.Replaces is not null);
        if (masters is not [] && masters.TrueForAll(master => master.IsCancelled))
        {
            return;
        }

        var replaced = new Lazy<HashSet<int>>(() => [.. standIns.Select(item => DayOf(item.Replaces!, item))]);
        var changes = masters is [_] ? standIns.FindAll(ChangesTheRest) : [];
        foreach (var master in masters)
        {
            listing.At(master.Line, () => AddSeries(master, replaced, changes));
        }

        var only = masters is [var one] ? one : null;
        var deleted = new Lazy<HashSet<int>>(() => [.. Exceptions(only!)]);
        foreach (var item in standIns)
        {
            if (ShapeOf(item, only) is { } shape && !WasDeleted(item))
            {
                listing.At(item.Line, () => listing.Add(shape.Days.From(shape.Days.First), shape.Kind, shape.Label));
            }
        }

        // Deleting a repeat that was moved leaves its stand-in behind, with an older revision.
        bool WasDeleted(IcsEvent item) => item.Revision < only?.Revision && deleted.Value.Contains(DayOf(item.Replaces!, item));
    }

    private void AddSeries(IcsEvent master, Lazy<HashSet<int>> replaced, List<IcsEvent> changes)
    {
        if (ShapeOf(master, null) is not { } shape)
        {
            return;
        }

        if (master["EXRULE"] is { } exrule)
        {
            throw exrule.Refuse(listing, "is not supported; use EXDATE");
        }

        HashSet<int> excluded = [.. Exceptions(master)];
        var moved = replaced.Value;
        var rules = master.All("RRULE").ConvertAll(rule => ReadRule(rule, master, shape.Days.First));
        var series = new IcsSeries(
            shape.Days, [.. Extras(master, shape.Days)], rules, day => excluded.Contains(day) || moved.Contains(day));
        foreach (var stretch in Stretches(master, shape, changes))
        {
            series.AddTo(listing, stretch);
        }
    }

    private IcsRule ReadRule(IcsProperty property, IcsEvent master, int start)
    {
        var rule = IcsRule.Read(property, start, until => DayOf(until, property, master), listing);
        if (!rule.EverMatches(listing.Budget))
        {
            property.Warn(listing, "never matches; mend it, or remove the event");
        }

        return rule;
    }

    // The series as each change of "this and all later" has it, from the last, and then as it began.
    private IEnumerable<Stretch> Stretches(IcsEvent master, EventShape shape, List<IcsEvent> changes)
    {
        if (changes.Count > MostChangesOfSeries)
        {
            throw new RefusalException($"too many changes to the rest of one series; the limit is {MostChangesOfSeries}");
        }

        var last = int.MaxValue;
        var dated = changes.Select(item => (Change: item, First: DayOf(item.Replaces!, item)));
        foreach (var (change, first) in dated.OrderByDescending(pair => pair.First))
        {
            if (ShapeOf(change, master) is { } changed)
            {
                yield return new(first, last, changed.Days.First - first, changed);
            }

            last = first - 1;
        }

        yield return new(0, last, 0, shape);
    }

    // Null if the event gives no days.
    private EventShape? ShapeOf(IcsEvent item, IcsEvent? master)
    {
        if (item.IsCancelled)
        {
            return null;
        }

        var (title, description, mark) = item.Words.Or(master?.Words);
        var kind = listing.Filter.KindOf($"{title}\n{description}", mark ?? unmarked);
        if (kind == DayKind.Other)
        {
            return null;
        }

        // A day that is worked may well be given with its working hours.
        if ((wholeDays.Of(item) ?? (kind == DayKind.Worked ? DayOfMeeting(item) : null)) is not { } days)
        {
            return null;
        }

        return item.Damage is { } line
            ? throw listing.Refuse(line.Number, $"{TypedText.Quote(line.Text)} is not a line of iCalendar; mend it or remove it")
            : new(days, kind, title);
    }

    private static DaySpan? DayOfMeeting(IcsEvent item) =>
        item["DTSTART"] is { } start && IcsTime.Read(start.Value, start) is { } time ? new(time.DayNumber, 1) : null;

    private IEnumerable<int> Exceptions(IcsEvent master) =>
        master.All("EXDATE").SelectMany(property => Values(property).Select(value => DayOf(value, property, master)));

    // An RDATE may be a period, with its own end or duration after a slash.
    private IEnumerable<DaySpan> Extras(IcsEvent master, DaySpan days) =>
        from property in master.All("RDATE")
        from value in Values(property)
        let parts = value.Split('/', 2)
        let length = parts is [var start, var end] ? LengthOf(start, end, property) : days.Length
        select new DaySpan(DayOf(parts[0], property, master), length);

    private int LengthOf(string start, string end, IcsProperty property)
    {
        var seconds = IcsTime.ReadDuration(end)
            ?? wholeDays.Read(end, property).Seconds - wholeDays.Read(start, property).Seconds;
        return (int)Math.Max(1, (seconds + (IcsTime.Day / 2)) / IcsTime.Day);
    }

    private static string[] Values(IcsProperty property) =>
        property.Value.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private int DayOf(IcsProperty property, IcsEvent item) => DayOf(property.Value, property, item);

    private int DayOf(string value, IcsProperty property, IcsEvent item) =>
        file.Clock.DayOf(wholeDays.Read(value, property), isMidnight: item.IsMarkedAllDay || file.Clock.IsMicrosofts);
}
