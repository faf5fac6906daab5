namespace OrgCronBridge.Rpc.Requests;

/// <summary>Reads the parameter <c>offsets</c>.</summary>
internal static class ClockChanges
{
    // A little more than from 1970 to the year 9999.
    private const long MostUnixSeconds = 300_000_000_000;
    private const long MostOffsetSeconds = 18 * NodaConstants.SecondsPerHour;

    public static (Instant From, Offset Offset)[] Read(long[]?[] pairs)
    {
        var changes = Array.ConvertAll(pairs, ReadPair);
        var isInOrder = changes.Zip(changes.Skip(1)).All(pair => pair.First.From < pair.Second.From);
        return changes.Length > 0 && isInOrder ? changes : throw Bad();
    }

    private static (Instant From, Offset Offset) ReadPair(long[]? pair)
    {
        if (pair is not [var time, var offset])
        {
            throw Bad();
        }

        if (time is <= -MostUnixSeconds or >= MostUnixSeconds || offset is < -MostOffsetSeconds or > MostOffsetSeconds)
        {
            throw Bad();
        }

        return (Instant.FromUnixTimeSeconds(Math.Min(time, Instant.MaxValue.ToUnixTimeSeconds())), Offset.FromSeconds((int)offset));
    }

    private static BadParameterException Bad() =>
        new("\"offsets\" must hold pairs of Unix time and seconds east of UTC, in order of time");
}
