using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using OrgCronBridge.Core.Calendars;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Rules;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks.Entries;

/// <summary>Reads an entry's texts into <see cref="Settings"/>, and refuses a bad one by its name. It decides nothing.</summary>
internal sealed class SettingsReader(Entry entry, Situation situation)
{
    private const int MostCount = 999_999;
    private const int StepsPerCharacter = 50;
    private const int FirstCronYear = 1970;

    /// <summary>Whether a property holds a rule or an interval, good or bad.</summary>
    public bool HasOwnRule => IsGiven(entry.Cron) || IsGiven(entry.Interval) || TypedText.Flag(entry.DeadlineRule) is null;

    /// <summary>Whether Org's own repeater is to serve as the rule, because a property asks more of it than Org can do.</summary>
    public bool HasRepeaterRule => RepeaterRule is not null;

    /// <summary>The first repeater of an entry that <see cref="HasRepeaterRule"/>, and null for any other.</summary>
    public Repeater? RepeaterRule =>
        !HasOwnRule && new[] { entry.Until, entry.Count, entry.Skip, entry.Shift, entry.Lead }.Any(IsGiven)
            ? Repeater.In(entry.Scheduled) ?? Repeater.In(entry.Deadline) ?? Repeater.In(entry.Event)
            : null;

    public Settings Read() => new()
    {
        Rule = IsGiven(entry.Cron) ? ReadRule(entry.Cron, EntryField.Cron) : null,
        MovesDeadline = TypedText.Flag(entry.DeadlineRule) == true,
        DeadlineRule = TypedText.Flag(entry.DeadlineRule) is null ? ReadRule(entry.DeadlineRule!, EntryField.DeadlineRule) : null,
        Interval = IsGiven(entry.Interval) ? RepeatInterval.Parse(entry.Interval).OrRefuse(EntryField.Interval) : null,
        Start = ReadDate(entry.Start)?.OrRefuse(EntryField.Start) is { } start ? new(start.At, start.Time is not null) : null,
        Until = ReadDate(entry.Until)?.OrRefuse(EntryField.Until).Day,
        WorkingDays = new(situation.Weekend, IsGiven(entry.Skip) ? ReadDaysOff(entry.Skip) : null),
        Shift = ReadShift(entry.Shift),
        Zones = IsGiven(entry.Zone) ? new(ReadZone(entry.Zone), situation.LocalZone()) : null,
        CatchUp = TypedText.Flag(entry.CatchUp) ?? throw Bad(entry.CatchUp, "use t or nil", EntryField.CatchUp),
        Count = IsGiven(entry.Count) ? ReadCount(entry.Count) : null,
        Lead = IsGiven(entry.Lead) ? Lead.Parse(entry.Lead).OrRefuse(EntryField.Lead) : null,
        Scheduled = ReadStamp(entry.Scheduled),
        Deadline = ReadStamp(entry.Deadline),
        Event = ReadStamp(entry.Event),
        Anchor = ReadDate(entry.Anchor),
        DeadlineAnchor = ReadDate(entry.DeadlineAnchor),
    };

    private static bool IsGiven([NotNullWhen(true)] string? value) => !string.IsNullOrWhiteSpace(value);

    private static RefusalException Bad(string? value, string cure, EntryField field) =>
        new($"{TypedText.Quote(value)} is not allowed; {cure}", field);

    private static Parsed<Timestamp>? ReadStamp(string? text) => text is null ? default(Parsed<Timestamp>?) : Timestamp.Parse(text);

    private static Parsed<Timestamp>? ReadDate(string? text) =>
        IsGiven(text) ? Timestamp.ParseProperty(text) : default(Parsed<Timestamp>?);

    private static int ReadCount(string text) =>
        int.TryParse(TypedText.Bare(text), NumberStyles.None, null, out var count) && count is >= 1 and <= MostCount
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
            ?? throw new RefusalException(
                $"{TypedText.Quote(text)} is not a time zone; use an IANA name such as America/New_York", EntryField.Zone);
    }

    private Rule ReadRule(string text, EntryField field)
    {
        var zone = () => IsGiven(entry.Zone) ? ReadZone(entry.Zone) : situation.LocalZone();
        var rule = RuleReader.Read(text, dayAnd: TypedText.Flag(entry.DayAnd) == true, situation.KeepSeconds, zone).OrRefuse(field);

        // Reading a rule takes longer the more years it names, and a batch can hold many.
        situation.Budget.Spend(text.Length * (StepsPerCharacter + Math.Max(0, rule.Pattern.LastNamedYear - FirstCronYear ?? 0)));
        var hasOtherWorkingDays = IsGiven(entry.Skip) || situation.Weekend != Weekend.SaturdayAndSunday;
        return rule.NeverMatches && !(rule.DependsOnWorkingDays && hasOtherWorkingDays)
            ? throw new RefusalException($"{TypedText.Quote(text)} never matches: no date fits all of its parts", field)
            : rule;
    }

    private DaysOff ReadDaysOff(string text)
    {
        try
        {
            return DayListParser.ReadList(text, situation.FindCalendar, situation.Budget);
        }
        catch (RefusalException refused)
        {
            throw new RefusalException(refused.Message, EntryField.Skip);
        }
    }
}
