namespace OrgCronBridge.Core.Scheduling;

/// <summary>The stretches of local time in which a rule's occurrences do not take place.</summary>
public sealed class CalledOff
{
    // In order, and none overlaps another.
    private readonly List<LocalDateTime> firsts = [];
    private readonly List<LocalDateTime> lasts = [];

    /// <param name="stretches">Each includes both its ends.</param>
    public CalledOff(IEnumerable<(LocalDateTime First, LocalDateTime Last)> stretches)
    {
        foreach (var (first, last) in stretches.OrderBy(stretch => stretch.First))
        {
            if (lasts is [.., var previous] && first <= previous)
            {
                lasts[^1] = LocalDateTime.Max(previous, last);
                continue;
            }

            firsts.Add(first);
            lasts.Add(last);
        }
    }

    /// <summary>Where the stretch ends that holds any time from one to another. Null if none does.</summary>
    public LocalDateTime? EndOfStretch(LocalDateTime from, LocalDateTime through)
    {
        var found = lasts.BinarySearch(from);
        var index = found < 0 ? ~found : found;
        return index < lasts.Count && firsts[index] <= through ? lasts[index] : null;
    }
}
