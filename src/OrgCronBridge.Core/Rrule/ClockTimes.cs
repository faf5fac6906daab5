namespace OrgCronBridge.Core.Rrule;

/// <summary>Every combination of some hours, minutes and seconds, in order and in seconds, without listing them.</summary>
/// <param name="positions">If there are any, only the combinations at these, as BYSETPOS counts.</param>
internal sealed class ClockTimes(int[] hours, int[] minutes, int[] seconds, int[] positions)
{
    private readonly int[]? picked = positions is [] ? null : Pick(positions, hours.Length * minutes.Length * seconds.Length);

    public int Count => picked?.Length ?? hours.Length * minutes.Length * seconds.Length;

    public int this[int index]
    {
        get
        {
            var (inMinutes, second) = Math.DivRem(picked?[index] ?? index, seconds.Length);
            var (hour, minute) = Math.DivRem(inMinutes, minutes.Length);
            return (hours[hour] * 3600) + (minutes[minute] * 60) + seconds[second];
        }
    }

    /// <summary>The indices, in order, that BYSETPOS picks from so many members.</summary>
    public static int[] Pick(int[] positions, int members)
    {
        List<int> indices = [];
        foreach (var position in positions)
        {
            if (Math.Abs(position) <= members)
            {
                indices.Add(position > 0 ? position - 1 : members + position);
            }
        }

        indices.Sort();
        return indices.Count > 1 ? [.. indices.Distinct()] : [.. indices];
    }

    /// <summary>How many are not later than <paramref name="time"/>, which is the index of the first that is.</summary>
    public int CountUpTo(int time)
    {
        var (low, high) = (0, Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = this[middle] <= time ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
