using System.Numerics;

namespace OrgCronBridge.Core.Days;

/// <summary>Sets of small numbers, held as the bits of one word.</summary>
internal static class Bits
{
    /// <summary>What <see cref="FirstFrom"/> gives when the set has nothing left.</summary>
    public const int None = 64;

    public static bool Has(this ulong set, int value) => ((set >> value) & 1) != 0;

    public static int FirstFrom(this ulong set, int value) => BitOperations.TrailingZeroCount(set >> value << value);

    /// <summary>The greatest member not above <paramref name="value"/>, or -1.</summary>
    public static int LastUpTo(this ulong set, int value) => 63 - BitOperations.LeadingZeroCount(set & Span(0, value));

    public static ulong Span(int first, int last) => (2UL << last) - (1UL << first);

    public static ulong Of(IEnumerable<int> values) => values.Aggregate(0UL, (set, value) => set | (1UL << value));

    public static IEnumerable<int> Members(this ulong set)
    {
        for (; set != 0; set &= set - 1)
        {
            yield return BitOperations.TrailingZeroCount(set);
        }
    }
}
