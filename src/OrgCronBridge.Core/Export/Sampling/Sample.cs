namespace OrgCronBridge.Core.Export.Sampling;

/// <summary>What an RRULE has to give: all of these times, and nothing between them.</summary>
/// <param name="Times">At least one, in order, on the calendar's clock.</param>
/// <param name="FirstOfEachDay">For a rule that occurs many times a day, these go on for longer than the times do.</param>
internal sealed record Sample(ArraySegment<LocalDateTime> Times, LocalDateTime[] FirstOfEachDay)
{
    public LocalDateTime First => Times[0];
}
