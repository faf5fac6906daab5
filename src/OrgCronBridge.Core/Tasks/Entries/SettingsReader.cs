using System.Globalization;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Rules;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Text;
using static OrgCronBridge.Core.Tasks.Entries.EntryValues;

namespace OrgCronBridge.Core.Tasks.Entries;

/// <summary>Makes an entry's <see cref="Settings"/>, and refuses the first bad property by its name. It decides nothing.</summary>
internal sealed class SettingsReader(EntryValues values, Situation situation)
{
    private const int MostCount = 999_999;
    private const int StepsPerCharacter = 50;
    private const int StepsPerCharacterOfDates = 12;
    private const int FirstCronYear = 1970;

    private readonly Entry entry = values.Entry;
    private readonly DaysOffReader daysOff = new(situation);

    public Settings Read()
    {
        var settings = ReadProperties();
        return GoesByWorkingDays(settings) && daysOff.GeneralBeside(entry.Skip) is { } general
            ? settings with { WorkingDays = settings.WorkingDays.With(general), GeneralDaysOff = general }
            : settings;
    }

    private static bool GoesByWorkingDays(Settings settings) => settings
        is { Shift: not null } or { Lead.Unit: null } or { Rule.DependsOnWorkingDays: true } or { DeadlineRule.DependsOnWorkingDays: true };

    private Settings ReadProperties() => new()
    {
        Rule = IsGiven(entry.Cron) ? ReadRule(entry.Cron, EntryField.Cron) : null,
        DeadlineRule = values.DeadlineRuleText is { } deadlineRule ? ReadRule(deadlineRule, EntryField.DeadlineRule) : null,
        Interval = values.Interval?.OrRefuse(EntryField.Interval),
        Start = values.Start?.OrRefuse(EntryField.Start) is { } start ? new(start.At, HasTime: start.Time is not null) : null,
        Until = values.Until?.OrRefuse(EntryField.Until).Day,
        WorkingDays = new(situation.Weekend, daysOff.Own(entry.Skip)),
        Shift = IsGiven(entry.Shift) ? ReadShift(entry.Shift) : null,
        Zones = IsGiven(entry.Zone) ? new(ReadZone(entry.Zone), situation.LocalZone()) : null,
        CatchUp = TypedText.Flag(entry.CatchUp) ?? throw Bad(entry.CatchUp, "use t or nil", EntryField.CatchUp),
        Count = IsGiven(entry.Count) ? ReadCount(entry.Count) : null,
        Lead = IsGiven(entry.Lead) ? Lead.Parse(entry.Lead).OrRefuse(EntryField.Lead) : null,
        Except = IsGiven(entry.Except) ? ReadDates(entry.Except, EntryField.Except) : [],
        Also = IsGiven(entry.Also) ? ReadDates(entry.Also, EntryField.Also) : [],
    };

    private static RefusalException Bad(string? value, string cure, EntryField field) =>
        new($"{TypedText.Quote(value)} is not allowed; {cure}", field);

    private static int ReadCount(string text) =>
        int.TryParse(TypedText.Bare(text), NumberStyles.None, null, out var count) && count is >= 1 and <= MostCount
            ? count
            : throw Bad(text, $"give the occurrences left, this one included, from 1 to {MostCount}", EntryField.Count);

    private static Shift? ReadShift(string text) => TypedText.Bare(text).ToUpperInvariant() switch
    {
        "BEFORE" => Shift.Before,
        "AFTER" => Shift.After,
        _ => TypedText.Flag(text) == false ? null : throw Bad(text, "use before or after", EntryField.Shift),
    };

    private static DateTimeZone ReadZone(string text)
    {
        var zones = DateTimeZoneProviders.Tzdb;
        var name = TypedText.Bare(text).Replace(' ', '_');
        return zones.GetZoneOrNull(name)
            ?? zones.Ids.Where(id => id.Equals(name, StringComparison.OrdinalIgnoreCase)).Select(zones.GetZoneOrNull).FirstOrDefault()
            ?? throw new RefusalException(
                $"{TypedText.Quote(text)} is not a time zone; use a name such as America/New_York", EntryField.Zone);
    }

    private Rule ReadRule(string text, EntryField field)
    {
        var zone = () => IsGiven(entry.Zone) ? ReadZone(entry.Zone) : situation.LocalZone();
        var parsed = RuleReader.Read(text, dayAnd: values.DayAnd == true, situation.KeepSeconds, zone, daysOff.ForRule(field));
        situation.Budget.Spend(parsed.Refusal?.StepsToRead ?? 0);
        var rule = parsed.OrRefuse(field);

        // Reading a rule takes longer the more years it names, and a batch can hold many.
        var yearsNamed = Math.Max(0, (rule.Pattern.LastNamedYear ?? FirstCronYear) - FirstCronYear);
        situation.Budget.Spend((text.Length * (StepsPerCharacter + yearsNamed)) + rule.StepsToRead);

        // A calendar that is not there is a fault now, and not only when a search gets to it.
        foreach (var calendar in rule.Calendars)
        {
            _ = calendar.Days.Value;
        }

        if (rule.NeedsDaysOff && !IsGiven(entry.Skip) && !IsGiven(situation.DaysOff))
        {
            throw new RefusalException(
                "whose holidays? Name your country in org-repeat-by-cron-days-off, or here, as in \"every GB holiday\"", field);
        }

        if (!CanMatch(rule))
        {
            throw new RefusalException($"{TypedText.Quote(text)} never matches: no date fits all of its parts", field);
        }

        return rule;
    }

    // The rule was judged with Monday to Friday as the working days. With others, W lands on other dates.
    private bool CanMatch(Rule rule)
    {
        var hasOtherWorkingDays = IsGiven(entry.Skip) || IsGiven(situation.DaysOff) || situation.Weekend != Weekend.SaturdayAndSunday;
        return !rule.NeverMatches || (rule.DependsOnWorkingDays && hasOtherWorkingDays);
    }

    private ListedDate[] ReadDates(string text, EntryField field)
    {
        situation.Budget.Spend(text.Length * StepsPerCharacterOfDates);
        return ListedDates.Read(text, allowsRanges: field == EntryField.Except).OrRefuse(field);
    }
}
