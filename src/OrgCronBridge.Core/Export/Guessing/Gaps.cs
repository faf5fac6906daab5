namespace OrgCronBridge.Core.Export.Guessing;

internal static class Gaps
{
    /// <summary>The greatest number that divides every gap between the values, or 1 if there is no gap.</summary>
    /// <remarks>This is how INTERVAL is guessed: dates in the months 1, 4 and 10 suggest every third month.</remarks>
    public static int CommonDivisor(IEnumerable<long> values)
    {
        long divisor = 0;
        long? first = null;
        foreach (var value in values)
        {
            first ??= value;
            divisor = GreatestCommonDivisor(divisor, value - first.Value);
        }

        return (int)Math.Clamp(divisor, 1, int.MaxValue);
    }

    private static long GreatestCommonDivisor(long one, long other) => other == 0 ? one : GreatestCommonDivisor(other, one % other);
}
