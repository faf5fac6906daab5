namespace OrgCronBridge.Rpc.Context;

/// <summary>What only the client can work out: calendars by name, and the years of holidays and of clock offsets.</summary>
/// <param name="Offsets">Null stands for false, and is left out of a reply.</param>
internal sealed record Needs(string[] Calendars, int[] Years, bool? Offsets)
{
    public static Needs None { get; } = new([], [], null);
}

/// <summary>The client must send the request again, with exactly these <see cref="Needs"/>.</summary>
internal sealed class NeedsException(Needs needs) : Exception("send the request again with these calendars, years and offsets")
{
    public Needs Needs { get; } = needs;
}
