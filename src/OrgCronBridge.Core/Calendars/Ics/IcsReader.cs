using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Ics;

/// <summary>Makes days of an iCalendar file's events, with their repeats and exceptions.</summary>
internal sealed class IcsReader(IcsFile file, DayCollector collector)
{
    private const int MostChangesOfSeries = 50;

    private readonly WholeDays wholeDays = new(file.Zone, collector);
    private readonly TimedDays timedDays = new(file.Zone, collector);

    // A feed that marks its days off has other events too, such as the solar terms.
    private readonly DayStatus? unmarked = file.Events.Exists(item => item.AppleMark == DayStatus.Off) ? DayStatus.Other : null;

    private readonly bool looksOnlyAtTitles = collector.Judge.LooksOnlyAt(file.Events.Select(item => item.Words.Title));

    public static bool Recognizes(FileText text) => text.HasExtension(".ics") || text.HasLineThatStarts("BEGIN:VCALENDAR");

    public static void Read(FileText text, DayCollector collector)
    {
        var file = IcsParser.Read(text.Unfolded(), collector);
        var reader = new IcsReader(file, collector);
        foreach (var sameId in file.Events.GroupBy(item => item.Id ?? (object)item))
        {
            reader.AddUnlessFaultyMeeting(IcsRevisions.Latest([.. sameId]));
        }
    }

    private static bool ChangesTheRest(IcsEvent item) => item.Replaces?.Parameter("RANGE")?.ToUpperInvariant() == "THISANDFUTURE";

    // A fault in an event with times of day must not shut the file, since that opened while all such events were passed over.
    private void AddUnlessFaultyMeeting(List<IcsEvent> sameId)
    {
        try
        {
            AddEvent(sameId);
        }
        catch (RefusalException) when (!collector.CountsTimedEvents && !collector.IsFull && sameId.TrueForAll(WholeDays.HasTimeOfDay))
        {
            collector.Budget.Spend(DayCollector.StepsPerRefusal);
            collector.WarnUpToLimit(sameId[0].Line, () => $"{TypedText.Quote(sameId[0].Words.Title)} has a fault, and is left out");
        }
    }

    // The master has the rule. An override has a RECURRENCE-ID, and replaces one repeat, or that and all later ones.
    private void AddEvent(List<IcsEvent> sameId)
    {
        var masters = sameId.FindAll(item => item.Replaces is null);
        var overrides = sameId.FindAll(item => item.Replaces is not null);
        if (masters is not [] && masters.TrueForAll(master => master.IsCancelled))
        {
            return;
        }

        var replaced = new Lazy<HashSet<int>>(() => [.. overrides.Select(item => DayOf(item.Replaces!, item))]);
        var changes = masters is [_] ? overrides.FindAll(ChangesTheRest) : [];
        foreach (var master in masters)
        {
            collector.OnLine(master.Line, () => AddSeries(master, replaced, changes));
        }

        var onlyMaster = masters is [var one] ? one : null;
        var deleted = new Lazy<HashSet<int>>(() => [.. Exceptions(onlyMaster!)]);
        foreach (var item in overrides)
        {
            if (DaysOf(item, onlyMaster) is { } given && !WasDeleted(item))
            {
                collector.OnLine(item.Line, () => collector.Add(given.Days.From(given.Days.First), given.Status, given.Label));
            }
        }

        // Deleting a repeat that was moved leaves its override behind, with an older revision.
        bool WasDeleted(IcsEvent item) =>
            item.Revision < onlyMaster?.Revision && deleted.Value.Contains(DayOf(item.Replaces!, item));
    }

    private void AddSeries(IcsEvent master, Lazy<HashSet<int>> replaced, List<IcsEvent> changes)
    {
        if (DaysOf(master, master: null) is not { } given)
        {
            return;
        }

        if (master["EXRULE"] is { } exrule)
        {
            throw exrule.Refuse(collector, "is not supported; use EXDATE");
        }

        HashSet<int> excluded = [.. Exceptions(master)];
        var moved = replaced.Value;
        var rules = master.All("RRULE").ConvertAll(rule => ReadRule(rule, master, given.Days.First));
        var series = new IcsSeries(
            given.Days, [.. AddedDates(master, given.Days)], rules, day => excluded.Contains(day) || moved.Contains(day));
        foreach (var part in PartsOf(master, given, changes))
        {
            series.AddTo(collector, part);
        }
    }

    // One that never matches would be searched in vain for every year, so it gives way to one that has no days.
    private IcsRule ReadRule(IcsProperty property, IcsEvent master, int start)
    {
        var rule = IcsRule.Read(property, start, until => DayOf(until, property, master), collector);
        if (rule.EverMatches(collector.Budget))
        {
            return rule;
        }

        property.Warn(collector, "never matches; correct it, or remove the event");
        return rule with { Last = 0 };
    }

    // The series as each change of "this and all later" has it, from the last, and then as it began.
    private IEnumerable<SeriesPart> PartsOf(IcsEvent master, EventDays given, List<IcsEvent> changes)
    {
        if (changes.Count > MostChangesOfSeries)
        {
            throw new RefusalException($"too many changes to the rest of one series; the limit is {MostChangesOfSeries}");
        }

        var last = int.MaxValue;
        var dated = changes.Select(item => (Change: item, First: DayOf(item.Replaces!, item)));
        foreach (var (change, first) in dated.OrderByDescending(pair => pair.First))
        {
            if (DaysOf(change, master) is { } changed)
            {
                yield return new(first, last, changed.Days.First - first, changed);
            }

            last = first - 1;
        }

        yield return new(0, last, 0, given);
    }

    // Null if the event gives no days.
    private EventDays? DaysOf(IcsEvent item, IcsEvent? master)
    {
        if (item.IsCancelled)
        {
            return null;
        }

        var (title, description, mark) = item.Words.Or(master?.Words);
        Listing listing = new(title, looksOnlyAtTitles ? $"{title}" : $"{title}\n{description}")
        {
            Marked = mark ?? unmarked,
            ValueOf = name => item.ValueOf(name) ?? master?.ValueOf(name),
            Sorts = mark is null ? item.Sorts : [],
        };
        var status = collector.Judge.StatusOf(listing, RoughDays(item));
        if (status == DayStatus.Other)
        {
            return null;
        }

        var days = wholeDays.Of(item) ?? DaysOfTimed(item, status);
        if (days is null)
        {
            return null;
        }

        collector.Judge.NoteItsDays();
        return item.UnreadableLine is { } line
            ? throw collector.Refuse(line.Number, $"{TypedText.Quote(line.Text)} is not a line of iCalendar; correct it or remove it")
            : new(days.Value, status, title);
    }

    // Enough to judge a title by. Nothing may be refused yet, since the event may turn out not to count.
    private DateInterval RoughDays(IcsEvent item)
    {
        var first = RoughDay(item["DTSTART"]) ?? 1;
        return new DaySpan(first, Math.Max(1, (RoughDay(item["DTEND"]) ?? first) - first)).From(first);

        int? RoughDay(IcsProperty? property) =>
            property is not null && IcsTime.Read(property.Value, property) is { } time ? file.Zone.LocalDay(time) : null;
    }

    private DaySpan? DaysOfTimed(IcsEvent item, DayStatus status)
    {
        if (collector.CountsTimedEvents)
        {
            // Here no event may be passed over, so a start that cannot be read is refused.
            _ = wholeDays.Read(item["DTSTART"]!.Value, item["DTSTART"]!);
            return timedDays.FromStart(item);
        }

        // A day that is worked may well be given with its working hours. By its title alone, a meeting that repeats is none.
        var isWorked = status == DayStatus.Worked || (status != DayStatus.Off && item["RRULE"] is null);
        return isWorked ? timedDays.FromStart(item) : status == DayStatus.Off ? timedDays.Between(item) : null;
    }

    private IEnumerable<int> Exceptions(IcsEvent master) =>
        master.All("EXDATE").SelectMany(property => Values(property).Select(value => DayOf(value, property, master)));

    // An RDATE may be a period, with its own end or duration after a slash.
    private IEnumerable<DaySpan> AddedDates(IcsEvent master, DaySpan days) =>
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
        file.Zone.DayOf(wholeDays.Read(value, property), writesDaysAsMidnights: item.IsMarkedAllDay || file.Zone.IsFromMicrosoft);
}
