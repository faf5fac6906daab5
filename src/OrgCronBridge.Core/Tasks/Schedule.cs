using OrgCronBridge.Core.Calendars;
using OrgCronBridge.Core.Cron;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks;

/// <summary>What an entry's text means. Making one refuses any value that is bad.</summary>
public sealed class Schedule
{
    private const int MostCount = 999_999;
    private const int StepsPerCharacter = 50;

    public Schedule(Entry entry, Situation situation)
    {
        Situation = situation;
        var movesDeadline = TypedText.Flag(entry.DeadlineRule);
        var rule = IsGiven(entry.Cron) ? ReadRule(entry.Cron, entry, EntryField.Cron) : null;
        var deadlineRule = movesDeadline is null ? ReadRule(entry.DeadlineRule!, entry, EntryField.DeadlineRule) : null;
        var shared = ReadSharedSettings(entry);
        var catchUp = TypedText.Flag(entry.CatchUp) ?? throw Bad(entry.CatchUp, "use t or nil", EntryField.CatchUp);
        Count = IsGiven(entry.Count) ? ReadCount(entry.Count) : null;

        List<Track> tracks = [];
        if (rule is not null || shared.Interval is not null)
        {
            tracks.Add(movesDeadline == true
                ? ReadTrack(shared with { Rule = rule }, EntryField.Deadline, entry.Deadline, EntryField.Anchor, entry.Anchor)
                : ReadTrack(shared with { Rule = rule }, EntryField.Scheduled, entry.Scheduled, EntryField.Anchor, entry.Anchor));
        }

        if (deadlineRule is not null)
        {
            // An interval alone is SCHEDULED's own series, and says nothing of which deadlines count.
            var recurrence = shared with { Rule = deadlineRule, Interval = rule is null ? null : shared.Interval, Start = shared.Start ?? NewStart };
            tracks.Add(ReadTrack(recurrence, EntryField.Deadline, entry.Deadline, EntryField.DeadlineAnchor, entry.DeadlineAnchor));
        }

        Tracks = tracks.Count > 0 ? tracks : throw new RefusalException("there is no rule and no interval", EntryField.Cron);

        Track ReadTrack(Recurrence recurrence, EntryField stampField, string? stampText, EntryField anchorField, string? anchorText)
        {
            var stamp = stampText is null ? null : Timestamp.Parse(stampText).OrRefuse(stampField);
            var anchor = ReadDate(anchorText, anchorField);
            if (recurrence is { Interval: not null, Start: null })
            {
                NewStart = ChooseStart(recurrence, anchor ?? stamp ?? new Timestamp(situation.Today), stamp);
                recurrence = recurrence with { Start = NewStart };
            }

            return new(new Series(recurrence, situation.Budget, situation.SearchYears), stampField, stamp, anchorField, anchor, catchUp);
        }
    }

    public Situation Situation { get; }

    /// <summary>One for each timestamp that a rule moves. When the first runs out, the task is finished.</summary>
    public IReadOnlyList<Track> Tracks { get; }

    /// <summary>Occurrences left, the current one included.</summary>
    public int? Count { get; }

    /// <summary>The start that an interval counts from, when the entry does not have one yet.</summary>
    public Occurrence? NewStart { get; private set; }

    private static bool IsGiven([System.Diagnostics.CodeAnalysis.NotNullWhen(true)] string? value) => !string.IsNullOrWhiteSpace(value);

    private static RefusalException Bad(string? value, string cure, EntryField field) => new($"{TypedText.Quote(value)} is not allowed; {cure}", field);

    private static Timestamp? ReadDate(string? text, EntryField field) => IsGiven(text) ? Timestamp.ParseProperty(text).OrRefuse(field) : null;

    private static int ReadCount(string text) =>
        int.TryParse(TypedText.Bare(text), System.Globalization.NumberStyles.None, null, out var count) && count is >= 1 and <= MostCount
            ? count
            : throw Bad(text, $"give the occurrences left, this one included, from 1 to {MostCount}", EntryField.Count);

    private static Shift? ReadShift(string? text) => TypedText.Bare(text ?? "").ToUpperInvariant() switch
    {
        "BEFORE" => Shift.Before,
        "AFTER" => Shift.After,
        _ => TypedText.Flag(text) == false ? null : throw Bad(text, "use before or after", EntryField.Shift),
    };

    private static DateTimeZone ReadZone(string text)
    {
        var (zones, name) = (DateTimeZoneProviders.Tzdb, TypedText.Bare(text).Replace(' ', '_'));
        return zones.GetZoneOrNull(name)
            ?? zones.Ids.Where(id => id.Equals(name, StringComparison.OrdinalIgnoreCase)).Select(zones.GetZoneOrNull).FirstOrDefault()
            ?? throw new RefusalException($"{TypedText.Quote(text)} is not a time zone; use an IANA name such as America/New_York", EntryField.Zone);
    }

    // The start keeps a time only where the interval needs one. Otherwise the series is one of dates,
    // and the timestamp's time stays the user's to change.
    private static Occurrence ChooseStart(Recurrence recurrence, Timestamp origin, Timestamp? stamp)
    {
        origin = origin with { Time = origin.Time ?? stamp?.Time };
        var keepsTime = recurrence is { Interval.Unit: IntervalUnit.Hour } || (recurrence is { Rule: null, Zones: not null } && origin.Time is not null);
        var isTimed = keepsTime || recurrence.Rule?.Part(timed: true) is not null;
        var at = isTimed && origin is { Time: not null, Day.Year: < 9999 } && recurrence.Zones is { } zones ? zones.ToMeant(origin.At) : origin.At;
        return keepsTime ? new(at, HasTime: true) : Occurrence.On(isTimed ? at.Date : origin.Day);
    }

    private CronRule ReadRule(string text, Entry entry, EntryField field)
    {
        var rule = CronRule.Parse(text, dayAnd: TypedText.Flag(entry.DayAnd) == true).OrRefuse(field);

        // Reading a rule takes longer the more years it names, and a batch can hold many.
        Situation.Budget.Spend(text.Length * (StepsPerCharacter + (rule.LastNamedYear - Field.Year.Min ?? 0)));
        var mayMatch = rule.EverMatches() || (rule.DependsOnDaysOff && IsGiven(entry.Skip));
        return !mayMatch ? throw new RefusalException($"{TypedText.Quote(text)} never matches: no date fits all of its fields", field)
            : Situation.KeepSeconds ? rule
            : rule.ByTheMinute();
    }

    private DaysOff ReadDaysOff(string text)
    {
        try
        {
            return DayListParser.ReadList(text, Situation.FindCalendar);
        }
        catch (RefusalException refused)
        {
            throw new RefusalException(refused.Message, EntryField.Skip);
        }
    }

    private Recurrence ReadSharedSettings(Entry entry)
    {
        var settings = new Recurrence
        {
            Interval = IsGiven(entry.Interval) ? RepeatInterval.Parse(entry.Interval).OrRefuse(EntryField.Interval) : null,
            Start = ReadDate(entry.Start, EntryField.Start) is { } start ? new(start.At, start.Time is not null) : null,
            Until = ReadDate(entry.Until, EntryField.Until)?.Day,
            WorkingDays = new(Situation.Weekend, IsGiven(entry.Skip) ? ReadDaysOff(entry.Skip) : null),
            Shift = ReadShift(entry.Shift),
            Zones = IsGiven(entry.Zone) ? new(ReadZone(entry.Zone), Situation.LocalZone()) : null,
        };
        return settings is { Until: { } until, Start.Day: var first } && until < first
            ? throw new RefusalException($"the task can never occur: {DateText.Format(until)} is before its start, {DateText.Format(first)}", EntryField.Until)
            : settings;
    }
}
