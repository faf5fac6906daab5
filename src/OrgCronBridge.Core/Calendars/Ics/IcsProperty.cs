using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Ics;

/// <summary>A property of an event.</summary>
/// <param name="Name">In capitals.</param>
internal sealed record IcsProperty(Line Line, string Name, string Parameters, string Value)
{
    public string? Zone { get; } = ValueOf("TZID", Parameters);

    public bool Is(string value) => Value.Equals(value, StringComparison.OrdinalIgnoreCase);

    public string? Parameter(string name) => ValueOf(name, Parameters);

    public RefusalException Refuse(DayCollector collector, string fault) =>
        collector.Refuse(Line.Number, $"{TypedText.Quote(Line.Text)} {fault}");

    public void Warn(DayCollector collector, string doubt) =>
        collector.WarnUpToLimit(Line.Number, () => $"{TypedText.Quote(Line.Text)} {doubt}");

    private static string? ValueOf(string name, string parameters)
    {
        var at = parameters == "" ? -1 : parameters.IndexOf($";{name}=", StringComparison.OrdinalIgnoreCase);
        return at < 0 ? null : parameters[(at + name.Length + 2)..parameters.SkipTo(at + 1, ";")].Trim('"');
    }
}
