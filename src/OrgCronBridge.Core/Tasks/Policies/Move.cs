using OrgCronBridge.Core.Org;

namespace OrgCronBridge.Core.Tasks.Policies;

/// <summary>A timestamp's new text.</summary>
/// <param name="Timestamp">Null to remove the timestamp.</param>
/// <param name="Temporary">The day before with <c>+1d</c>. The packages of 2.0 and 2.1 write this for Org to repeat.</param>
public sealed record Move(string? Timestamp, string? Temporary)
{
    internal static Move Removal { get; } = new(Timestamp: null, Temporary: null);

    /// <summary>The new timestamp.</summary>
    internal Timestamp? Stamp { get; private init; }

    internal static Move To(Timestamp stamp)
    {
        var dayBefore = new Timestamp(stamp.Day.PlusDays(-1), stamp.Time, Tail: " +1d");
        return new(stamp.ToString(), dayBefore.ToString()) { Stamp = stamp };
    }

    /// <summary>A move for which Org is not to repeat anything.</summary>
    internal static Move BackTo(Timestamp stamp) => new(stamp.ToString(), Temporary: null) { Stamp = stamp };
}
