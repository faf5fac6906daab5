namespace OrgCronBridge.Core.Export.Sampling;

/// <summary>What an RRULE has to give: all of these times, and nothing between them.</summary>
/// <param name="Times">At least one, in order, on the calendar's clock.</param>
/// <param name="FirstOfEachDay">For a rule that occurs many times a day, these go on for longer than the times do.</param>
/// <param name="IsCycles">Whether they are only a few weeks of a series that repeats itself.</param>
internal sealed record Sample(ArraySegment<LocalDateTime> Times, LocalDateTime[] FirstOfEachDay, bool IsCycles = false)
{
    public LocalDateTime First => Times[0];
}
