namespace OrgCronBridge.Core.Days;

/// <summary>The years for which Emacs has worked out its holidays and its clock changes.</summary>
public sealed class KnownYears(IEnumerable<int> years)
{
    private readonly HashSet<int> known = [.. years];

    public void Require(int year)
    {
        if (!known.Contains(Math.Max(1, year)))
        {
            throw new YearNeededException(Math.Max(1, year));
        }
    }
}

/// <summary>A search left the <see cref="KnownYears"/>. The caller asks again with more.</summary>
public sealed class YearNeededException(int year) : Exception($"holidays and clock changes are needed for the year {year}")
{
    public int Year { get; } = year;
}
