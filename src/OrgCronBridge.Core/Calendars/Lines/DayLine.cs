using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Lines;

/// <summary>What a line or a cell holds: dates and ranges, then any label.</summary>
internal sealed record DayLine(List<DateInterval> Ranges, string Label)
{
    /// <summary>Why the line may mean other days than these.</summary>
    public Refusal? Doubt { get; init; }

    /// <summary>What to say of a line that has a <see cref="Doubt"/>.</summary>
    public string Warning() => $"read as {TypedText.Quote(string.Join(", ", Ranges.Select(DateText.Format)))}, but {Doubt?.Message}";
}
