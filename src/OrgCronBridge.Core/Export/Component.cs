using OrgCronBridge.Core.Rrule;

namespace OrgCronBridge.Core.Export;

/// <summary>When one VEVENT or VTODO occurs. Its times are on its clock.</summary>
internal sealed record Component(CalendarClock Clock, LocalDateTime Start)
{
    /// <summary>The most dates that are listed one by one, which keeps an answer well within the limit for a message.</summary>
    public const int MostListed = 4000;

    public Recur? Rule { get; init; }

    public IReadOnlyList<LocalDateTime> Excluded { get; init; } = [];

    public IReadOnlyList<LocalDateTime> Added { get; init; } = [];

    /// <summary>Its content lines, of which DTSTART is the first.</summary>
    /// <param name="end">DTEND or DUE, and how long after the start that is.</param>
    public IEnumerable<string> Lines((string Name, Period After)? end)
    {
        yield return Clock.Line("DTSTART", Start);
        if (end is var (name, after))
        {
            // Nothing can be written after the year 9999.
            var fits = Start.Date.Number() + after.Days + 1 < WallTime.LastDay.Number();
            yield return Clock.Line(name, fits ? Start + after : Start);
        }

        if (Rule is not null)
        {
            yield return $"RRULE:{RecurText.Of(Rule)}";
        }

        foreach (var time in Excluded)
        {
            yield return Clock.Line("EXDATE", time);
        }

        foreach (var time in Added)
        {
            yield return Clock.Line("RDATE", time);
        }
    }
}
