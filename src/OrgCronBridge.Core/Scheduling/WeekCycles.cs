namespace OrgCronBridge.Core.Scheduling;

/// <summary>After how many weeks some days come round again. Null stands for days that never do, or only after a long time.</summary>
internal static class WeekCycles
{
    private const int Longest = 26;

    public static int? Of(RepeatInterval interval) => interval.Unit switch
    {
        IntervalUnit.Day => interval.Length % 7 == 0 ? Short(interval.Length / 7) : Short(interval.Length),
        IntervalUnit.Week => Short(interval.Length),
        _ => null,
    };

    /// <summary>The first cycle that is a whole number of each.</summary>
    public static int? Common(params IEnumerable<int?> cycles) => cycles.Aggregate((int?)1, Common);

    public static int? Short(long? weeks) => weeks <= Longest ? (int)weeks : null;

    private static int? Common(int? one, int? other) => one is { } step && other is { } divisor
        ? Short(Enumerable.Range(1, divisor).Select(times => times * step).First(weeks => weeks % divisor == 0))
        : null;
}
