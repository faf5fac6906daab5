using System.CommandLine;
using OrgCronBridge.Core;
using OrgCronBridge.Core.Cron;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Rules;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.RuleChanges;
using OrgCronBridge.Rpc.Requests;

namespace OrgCronBridge.Shell;

/// <summary>The flags that stand for an entry's properties.</summary>
internal sealed class ScheduleFlags
{
    private readonly Argument<string?> rule = new("RULE")
    {
        Description = "A rule in English, cron or RRULE, in quotes. It may be left out with --interval.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> after =
        Text("--after", "TIME", "Count from this date or time, such as 2026-03-06T09:00, instead of now.");
    private readonly Option<string> from = Text("--from", "TIME", "Like --after, but that day or minute counts.");
    private readonly Option<string> weekend =
        Text("--weekend", "FRI,SAT", "The days that are not worked, or none. By default SAT,SUN.");
    private readonly Option<string> daysOff =
        Text("--days-off", "DAYS", "Days that are not working days, listed as for --skip. They drop nothing.");

    private readonly Option<bool> dayAnd = new("--day-and") { Description = "Both day fields must match (REPEAT_DAY_AND)." };
    private readonly Option<bool> catchUp =
        new("--catch-up") { Description = "Count from --anchor even if that is past (REPEAT_CATCH_UP)." };
    private readonly CalendarFlags calendars = new();
    private readonly Dictionary<EntryField, Option<string>> properties = new()
    {
        [EntryField.Interval] = Text("--interval", "2w", "Every so many h, d, w, m or y (REPEAT_INTERVAL)."),
        [EntryField.Start] = Text("--start", "DATE", "Nothing earlier; an interval counts from it (REPEAT_START)."),
        [EntryField.Until] = Text("--until", "DATE", "The last allowed day (REPEAT_UNTIL)."),
        [EntryField.Skip] = Text("--skip", "DAYS", "Days off: country codes, dates, ranges A--B, calendars (REPEAT_SKIP)."),
        [EntryField.Shift] = Text("--shift", "before|after", "Move off weekends and days off (REPEAT_SHIFT)."),
        [EntryField.Except] = Text("--cancel", "DATES", "Occurrences that are called off: dates, times, ranges A--B (REPEAT_EXCEPT)."),
        [EntryField.Also] = Text("--also", "DATES", "Extra occurrences: dates, with or without a time (REPEAT_ALSO)."),
        [EntryField.Zone] = Text("--tz", "ZONE", "The IANA zone that the rule is meant in; output is local (REPEAT_TZ)."),
        [EntryField.Anchor] = Text("--anchor", "DATE", "The date that the task was last given (REPEAT_ANCHOR)."),
    };

    public ScheduleFlags(Command command)
    {
        command.Add(rule);
        foreach (var option in (Option[])[after, from, dayAnd, .. properties.Values, catchUp, weekend, daysOff, .. calendars.Options])
        {
            command.Add(option);
        }

        command.Validators.Add(result =>
        {
            var text = result.GetResult(rule)?.Tokens is [var given] ? given.Value : null;
            if (text is ['-', ..])
            {
                result.AddError($"Unrecognized option '{text}'.");
            }
            else if (text is null && result.GetResult(properties[EntryField.Interval]) is null)
            {
                result.AddError("Give a rule, or --interval.");
            }
            else if (result.GetResult(after) is not null && result.GetResult(from) is not null)
            {
                result.AddError("Give --after or --from, not both.");
            }
        });
    }

    public string? NameOf(EntryField? field) => field switch
    {
        null => null,
        EntryField.DayAnd => dayAnd.Name,
        EntryField.CatchUp => catchUp.Name,
        EntryField.DaysOff => daysOff.Name,
        _ => properties.GetValueOrDefault(field.Value)?.Name,
    };

    /// <summary>Whether an occurrence at the very time that is counted from is wanted.</summary>
    public bool IncludesNow(ParseResult parsed) => parsed.GetValue(from) is not null;

    public Entry ReadEntry(ParseResult parsed, Situation situation)
    {
        var entry = new Entry
        {
            DayAnd = parsed.GetValue(dayAnd) ? "t" : null,
            CatchUp = parsed.GetValue(catchUp) ? "t" : null,
            Interval = Value(EntryField.Interval),
            Start = Value(EntryField.Start),
            Until = Value(EntryField.Until),
            Skip = Value(EntryField.Skip),
            Shift = Value(EntryField.Shift),
            Except = Value(EntryField.Except),
            Also = Value(EntryField.Also),
            Zone = Value(EntryField.Zone),
            Anchor = Value(EntryField.Anchor),
        };
        if (parsed.GetValue(rule) is not { } text)
        {
            return entry;
        }

        var phrase = Phrase.Read(text, situation.Today).OrRefuse();
        return Differ(phrase.Start, entry.Start) || Differ(phrase.Until, entry.Until) || Differ(phrase.Zone, entry.Zone)
            ? throw new RefusalException("the rule and a flag give different starts, ends or zones; keep one of them")
            : NewRule.With(phrase, entry, situation);

        static bool Differ(string? one, string? other) => one is not null && other is not null && one != other;

        string? Value(EntryField field) => parsed.GetValue(properties[field]);
    }

    public Situation ReadSituation(ParseResult parsed)
    {
        var now = Read(parsed, after, ReadTime) ?? Read(parsed, from, ReadTime) ?? LocalClock.Now();
        var budget = new SearchBudget();
        return new(now, now.Date)
        {
            Budget = budget,
            KeepSeconds = true,
            Weekend = Read(parsed, weekend, WeekendText.Read) ?? Weekend.SaturdayAndSunday,
            DaysOff = parsed.GetValue(daysOff),
            LocalZone = LocalClock.Zone,
            FindCalendar = calendars.Read(parsed, budget, CalendarUse.DaysOff),
            FindEvents = calendars.Read(parsed, budget, CalendarUse.Events),
        };
    }

    private static Option<string> Text(string name, string placeholder, string description) =>
        new(name) { Description = description, HelpName = placeholder };

    private static T? Read<T>(ParseResult parsed, Option<string> flag, Func<string, T> read)
        where T : struct
    {
        try
        {
            return parsed.GetValue(flag) is { } text ? read(text) : null;
        }
        catch (RefusalException refused)
        {
            throw new RefusalException($"{flag.Name}: {refused.Message}");
        }
    }

    private static LocalDateTime ReadTime(string text) =>
        IsoTime.Parse(text.Replace(' ', 'T')) ?? Timestamp.ParseProperty(text).OrRefuse().At;
}
