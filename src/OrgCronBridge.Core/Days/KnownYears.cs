namespace OrgCronBridge.Core.Days;

/// <summary>The years for which Emacs has worked out its holidays and its clock changes.</summary>
/// <param name="noteMissing">Is told of any other year, and the search goes on. Without it, the search stops there.</param>
public sealed class KnownYears(IEnumerable<int> years, Action<int>? noteMissing = null)
{
    private readonly HashSet<int> known = [.. years];

    public void Require(int year)
    {
        // A search may look just before the first day, and Emacs has no year 0.
        year = Math.Max(1, year);
        if (known.Contains(year))
        {
            return;
        }

        if (noteMissing is null)
        {
            throw new YearNeededException(year);
        }

        noteMissing(year);
    }
}

/// <summary>A search left the <see cref="KnownYears"/>. The caller asks again with more.</summary>
public sealed class YearNeededException(int year) : Exception($"holidays and clock changes are needed for the year {year}")
{
    public int Year { get; } = year;
}
