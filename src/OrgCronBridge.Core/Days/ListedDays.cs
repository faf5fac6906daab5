using System.Numerics;
using System.Runtime.InteropServices;

namespace OrgCronBridge.Core.Days;

/// <summary>Days off that were given one range at a time.</summary>
internal sealed class ListedDays : DaysOff
{
    private readonly Dictionary<int, ulong> months = [];
    private int count;

    public override int Count => count;

    public override ulong In(int year, int month) => months.GetValueOrDefault(Index(year, month));

    public void Add(DateInterval range)
    {
        var (first, last) = (Index(range.Start.Year, range.Start.Month), Index(range.End.Year, range.End.Month));
        for (var index = first; index <= last; index++)
        {
            var added = Bits.Span(
                index == first ? range.Start.Day : 1,
                index == last ? range.End.Day : CalendarSystem.Iso.GetDaysInMonth(index / 12, (index % 12) + 1));
            ref var days = ref CollectionsMarshal.GetValueRefOrAddDefault(months, index, out _);
            count += BitOperations.PopCount(added & ~days);
            days |= added;
            CheckCount(count);
        }
    }

    private static int Index(int year, int month) => (year * 12) + month - 1;
}
