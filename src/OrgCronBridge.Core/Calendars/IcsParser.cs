using System.Text;
using System.Text.RegularExpressions;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars;

/// <summary>Picks the lines that decide an event's days out of an iCalendar file, for Ical.Net to read.</summary>
/// <remarks>
/// Given the whole file, Ical.Net 5.2 drops a date that it cannot read without a word, gives up on faults in
/// properties that do not matter here, and never says on which line.
/// </remarks>
internal static partial class IcsParser
{
    public static DaysOff Read(List<string> lines, Func<int, string> place)
    {
        List<IcsEvent> events = [];
        Stack<(string Name, int Line)> open = [];
        var sawCalendar = false;
        foreach (var (number, line) in Unfold(lines))
        {
            var parts = ContentLine().Match(line);
            var (name, value) = (parts.Groups["name"].Value.ToUpperInvariant(), parts.Groups["value"].Value.Trim().ToUpperInvariant());
            if (!parts.Success || (open.Count == 0 && (name, value) != ("BEGIN", "VCALENDAR")))
            {
                throw new RefusalException($"{place(number)}: {TypedText.Quote(line)} is not a line of an iCalendar file");
            }

            if (name == "BEGIN")
            {
                sawCalendar = true;
                open.Push((value, number));
                if (value == "VEVENT")
                {
                    events.Add(new IcsEvent(place(number)));
                }
            }
            else if (name == "END" && open.Pop().Name is var expected && expected != value)
            {
                throw new RefusalException($"{place(number)}: END:{expected} is missing before {TypedText.Quote(line)}");
            }
            else if (name != "END" && open.Peek().Name == "VEVENT")
            {
                Keep(events[^1], name, value, fault => new RefusalException($"{place(number)}: {TypedText.Quote(line)} {fault}"));
            }
        }

        return open.TryPeek(out var unfinished) ? throw new RefusalException($"{place(unfinished.Line)}: what begins here has no END; the file is cut short")
            : sawCalendar ? new IcsDays(events)
            : throw new RefusalException($"{place(1)}: the file is empty");
    }

    private static IEnumerable<(int Number, string Line)> Unfold(List<string> lines)
    {
        for (var i = 0; i < lines.Count; i++)
        {
            var (number, line) = (i + 1, new StringBuilder(lines[i]));
            while (i + 1 < lines.Count && lines[i + 1] is [' ' or '\t', ..])
            {
                line.Append(lines[++i].AsSpan(1));
            }

            if (line.ToString().Trim() is { Length: > 0 } whole)
            {
                yield return (number, whole);
            }
        }
    }

    private static void Keep(IcsEvent target, string name, string value, Func<string, RefusalException> refuse)
    {
        switch (name)
        {
            case "UID":
                target.Id = value;
                break;
            case "STATUS" when value == "CANCELLED":
                target.Lines.Add("STATUS:CANCELLED");
                break;
            case "DTSTART":
                target.Start = WholeDay(value, refuse);
                break;
            case "DTEND":
                target.End = WholeDay(value, refuse);
                break;
            case "RECURRENCE-ID":
                target.Replaces = WholeDay(value, refuse);
                break;
            case "RDATE" or "EXDATE":
                target.Lines.AddRange(value.Split(',').Select(date => IcsEvent.Line(name, WholeDay(date, refuse))));
                break;
            case "DURATION":
                target.Lines.Add(WholeDays().IsMatch(value) ? $"DURATION:{value}" : throw refuse("is not a whole number of days or weeks"));
                break;
            case "RRULE":
                target.Lines.Add(WithinDay().IsMatch(value) ? throw refuse("repeats within a day; only all-day events are days off") : $"RRULE:{value}");
                break;
            case "EXRULE":
                throw refuse("is not supported; use EXDATE");
        }
    }

    // Outlook writes a whole day as midnight to midnight.
    private static LocalDate WholeDay(string value, Func<string, RefusalException> refuse) =>
        DateAndTime().Match(value) is not { Success: true } match || DateText.Read($"{value[..4]}-{value[4..6]}-{value[6..8]}") is not { Refusal: null } day
            ? throw refuse("does not hold a date")
            : match.Groups["time"].Value is "" or "000000" ? day.OrRefuse()
            : throw refuse("has a time of day; only all-day events are days off");

    [GeneratedRegex("""^(?<name>[A-Za-z0-9_-]+)(?:;(?>[^":]+|"[^"]*")*)?:(?<value>.*)""")]
    private static partial Regex ContentLine();

    [GeneratedRegex("^[0-9]{8}(?:T(?<time>[0-9]{6})Z?)?$")]
    private static partial Regex DateAndTime();

    [GeneratedRegex(@"^\+?P[0-9]{1,5}[DW]$")]
    private static partial Regex WholeDays();

    [GeneratedRegex("HOUR|MINUTE|SECOND")]
    private static partial Regex WithinDay();
}
