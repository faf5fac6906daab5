namespace OrgCronBridge.Core.Calendars.Common;

/// <summary>What a file says of one event, row or line, besides its dates.</summary>
/// <param name="Text">All that the user's words are looked for in.</param>
internal sealed record Listing(string? Title, string Text)
{
    /// <summary>What a mark or a flag says of it. That counts for more than its title.</summary>
    public DayStatus? Marked { get; init; }

    /// <summary>Its value in a table's column or an event's property, by that one's folded name.</summary>
    public Func<string, string?>? ValueOf { get; init; }

    /// <summary>Those of its columns or properties that say where it holds, or what kind of day it is.</summary>
    public IEnumerable<(string Name, string Value)> Sorts { get; init; } = [];
}
