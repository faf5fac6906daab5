using System.Text.RegularExpressions;
using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Ics;

internal sealed record IcsFile(List<IcsEvent> Events, PublisherZone Zone);

/// <summary>Splits an iCalendar file into events, keeping only the properties that bear on their days.</summary>
/// <remarks>
/// Ical.Net 5.2 would drop a date that it cannot read without a word, give up on faults in meetings and in properties
/// that do not matter here, and never say on which line.
/// </remarks>
internal sealed partial class IcsParser(DayCollector collector)
{
    private const string Advice = "download the file again";

    private readonly IcsFile file = new([], new());
    private readonly Stack<(string Name, int Line)> open = [];
    private bool sawCalendar;
    private bool isInText;

    // An event inside something else is the first sign of a missing END, and tells best where that belongs.
    private RefusalException? nestedEvent;

    public static IcsFile Read(IEnumerable<Line> lines, DayCollector collector)
    {
        var parser = new IcsParser(collector);
        foreach (var line in lines.Where(line => !string.IsNullOrWhiteSpace(line.Text)))
        {
            parser.Take(line with { Text = line.Text.Trim() });
        }

        if (parser.open.TryPeek(out var unfinished))
        {
            throw parser.nestedEvent
                ?? collector.Refuse(unfinished.Line, $"what begins here has no END, so the file is cut short; {Advice}");
        }

        return parser.sawCalendar ? parser.file : throw collector.Refuse(1, $"the file is empty; {Advice}");
    }

    private static string Shown(string name) => TypedText.Quote(name).Trim('"');

    private void Take(Line line)
    {
        var parts = ContentLine().Match(line.Text);
        var name = parts.Groups["name"].Value.ToUpperInvariant();
        var property = new IcsProperty(line, name, parts.Groups["parameters"].Value, parts.Groups["value"].Value.Trim());
        if (open.Count == 0 && !(name == "BEGIN" && property.Is("VCALENDAR")))
        {
            TakeOutsideCalendar(property);
        }
        else if (name == "BEGIN")
        {
            Begin(property.Value.ToUpperInvariant(), line.Number);
        }
        else if (name == "END")
        {
            End(property);
        }
        else if (open.Peek().Name == "VEVENT")
        {
            TakeInEvent(file.Events[^1], property);
        }

        file.Zone.Learn(property);
    }

    // Web servers add remarks of their own at the end.
    private void TakeOutsideCalendar(IcsProperty property)
    {
        if (!sawCalendar || property.Name is "BEGIN" or "DTSTART")
        {
            throw property.Refuse(collector, $"is not inside BEGIN:VCALENDAR and its END; {FileFormats.Advice}");
        }
    }

    private void Begin(string name, int line)
    {
        sawCalendar = true;
        if (name == "VEVENT")
        {
            file.Events.Add(new(line));
            nestedEvent ??= open.Peek().Name == "VCALENDAR"
                ? null
                : collector.Refuse(line, $"END:{Shown(open.Peek().Name)} is missing before this event; add it, or {Advice}");
        }

        open.Push((name, line));
    }

    private void End(IcsProperty property)
    {
        if (open.Pop().Name is var expected && !property.Is(expected))
        {
            throw nestedEvent
                ?? collector.Refuse(property.Line.Number, $"END:{Shown(expected)} is missing before this line; add it, or {Advice}");
        }
    }

    private void TakeInEvent(IcsEvent item, IcsProperty property)
    {
        if (property.Name == "")
        {
            TakeStrayLine(item, property.Line);
            return;
        }

        isInText = !IcsEvent.DateProperties.Contains(property.Name);
        if (property.Value != "")
        {
            item.Add(property);
        }
    }

    // Some publishers let a description run over several lines without folding it.
    private void TakeStrayLine(IcsEvent item, Line line)
    {
        if (!isInText || Array.Exists(IcsEvent.DateProperties, name => line.Text.StartsWith(name, StringComparison.Ordinal)))
        {
            item.UnreadableLine ??= line;
        }
        else
        {
            item.Add(new(line, "DESCRIPTION", "", line.Text));
        }
    }

    [GeneratedRegex("""^(?<name>[A-Za-z0-9_-]+) *(?<parameters>;(?>[^":]+|"[^"]*")*)?:(?<value>.*)""")]
    private static partial Regex ContentLine();
}
