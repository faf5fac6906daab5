namespace OrgCronBridge.Core.Export.Writing;

/// <summary>A change of a zone's clocks from one offset to another.</summary>
/// <param name="At">By the clocks before they change.</param>
internal sealed record ClockChange(LocalDateTime At, Offset From, Offset To)
{
    /// <summary>The first of the times that the clocks skip or show twice.</summary>
    public LocalDateTime FirstUnclear => LocalDateTime.Min(At, AtByNewClocks);

    /// <summary>The first time after those.</summary>
    public LocalDateTime FirstClear => LocalDateTime.Max(At, AtByNewClocks);

    private LocalDateTime AtByNewClocks => At.PlusSeconds((To - From).Seconds);
}
