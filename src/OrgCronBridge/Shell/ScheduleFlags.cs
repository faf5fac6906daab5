using System.CommandLine;
using NodaTime.Text;
using OrgCronBridge.Core;
using OrgCronBridge.Core.Tasks;

namespace OrgCronBridge.Shell;

/// <summary>The flags that stand for an entry's properties.</summary>
internal sealed class ScheduleFlags
{
    private readonly Argument<string?> rule = new("RULE") { Description = "A cron rule, in quotes. It may be left out with --interval.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string> after = Text("--after", "TIME", "Count from this date or time, such as 2026-03-06T09:00, instead of now.");
    private readonly Option<bool> dayAnd = new("--day-and") { Description = "Both day fields must match (REPEAT_DAY_AND)." };
    private readonly Option<bool> catchUp = new("--catch-up") { Description = "Count from --anchor even if that is past (REPEAT_CATCH_UP)." };
    private readonly CalendarFlags calendars = new();
    private readonly Dictionary<EntryField, Option<string>> properties = new()
    {
        [EntryField.Interval] = Text("--interval", "2w", "Every so many h, d, w, m or y (REPEAT_INTERVAL)."),
        [EntryField.Start] = Text("--start", "DATE", "Nothing earlier; an interval counts from it (REPEAT_START)."),
        [EntryField.Until] = Text("--until", "DATE", "The last allowed day (REPEAT_UNTIL)."),
        [EntryField.Skip] = Text("--skip", "DAYS", "Days off: dates, ranges A--B and calendar names (REPEAT_SKIP)."),
        [EntryField.Shift] = Text("--shift", "before|after", "Move off weekends and days off (REPEAT_SHIFT)."),
        [EntryField.Zone] = Text("--tz", "ZONE", "The IANA zone that the rule is meant in; output is local (REPEAT_TZ)."),
        [EntryField.Anchor] = Text("--anchor", "DATE", "The occurrence last handed out (REPEAT_ANCHOR)."),
    };

    public ScheduleFlags(Command command)
    {
        command.Add(rule);
        foreach (var option in (Option[])[after, dayAnd, .. properties.Values, catchUp, .. calendars.Options])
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
        });
    }

    public string? NameOf(EntryField? field) => field is { } known ? properties.GetValueOrDefault(known)?.Name : null;

    public Entry ReadEntry(ParseResult parsed)
    {
        return new()
        {
            Cron = parsed.GetValue(rule),
            DayAnd = parsed.GetValue(dayAnd) ? "t" : null,
            CatchUp = parsed.GetValue(catchUp) ? "t" : null,
            Interval = Value(EntryField.Interval),
            Start = Value(EntryField.Start),
            Until = Value(EntryField.Until),
            Skip = Value(EntryField.Skip),
            Shift = Value(EntryField.Shift),
            Zone = Value(EntryField.Zone),
            Anchor = Value(EntryField.Anchor),
        };

        string? Value(EntryField field) => parsed.GetValue(properties[field]);
    }

    public Situation ReadSituation(ParseResult parsed)
    {
        var now = parsed.GetValue(after) is { } text ? ReadTime(text) : LocalClock.Now();
        return new(now, now.Date)
        {
            KeepSeconds = true,
            LocalZone = LocalClock.Zone,
            FindCalendar = calendars.Read(parsed),
        };
    }

    private static Option<string> Text(string name, string placeholder, string description) => new(name) { Description = description, HelpName = placeholder };

    private static LocalDateTime ReadTime(string text)
    {
        if (LocalDateTimePattern.GeneralIso.Parse(text.Replace(' ', 'T')) is { Success: true, Value: { Year: > 0 } withSeconds })
        {
            return withSeconds;
        }

        var stamp = Timestamp.ParseProperty(text);
        return stamp.Refusal is { } refusal ? throw new RefusalException($"--after: {refusal.Message}") : stamp.OrRefuse().At;
    }
}
