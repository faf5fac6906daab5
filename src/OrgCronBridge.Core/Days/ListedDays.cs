using System.Numerics;
using System.Runtime.InteropServices;

namespace OrgCronBridge.Core.Days;

/// <summary>Days off and worked days that were given one range at a time.</summary>
internal sealed class ListedDays : DaysOff
{
    private const int LongestLabel = 100;

    private readonly Dictionary<int, (ulong Off, ulong Worked)> months = [];
    private readonly List<(LocalDate First, LocalDate Last, bool IsWorked, string Text)> labels = [];
    private int count;

    public override int Count => count;

    /// <summary>The latest day of either kind.</summary>
    public LocalDate? Last { get; private set; }

    /// <summary>A publisher's words as they can be shown: short, and on one line.</summary>
    public static string? Tidy(string? label)
    {
        var kept = label.AsSpan(0, Math.Min(label?.Length ?? 0, LongestLabel));

        // The cut may have gone through a character, such as an emoji.
        if (!kept.IsEmpty && char.IsHighSurrogate(kept[^1]))
        {
            kept = kept[..^1];
        }

        kept = kept.Trim();
        return kept.IsEmpty ? null : new string(Array.ConvertAll(kept.ToArray(), c => char.IsControl(c) ? ' ' : c));
    }

    public override ulong In(int year, int month) => months.GetValueOrDefault(WallTime.MonthIndex(year, month)).Off;

    public override ulong WorkedIn(int year, int month) => months.GetValueOrDefault(WallTime.MonthIndex(year, month)).Worked;

    public override string? LabelOf(LocalDate day)
    {
        var isWorked = IsWorked(day);
        return labels.Find(label => label.First <= day && day <= label.Last && label.IsWorked == isWorked).Text;
    }

    /// <summary>The years that have so many days off.</summary>
    public IEnumerable<int> YearsWithAtLeast(int days) => months
        .GroupBy(month => month.Key / 12, month => BitOperations.PopCount(month.Value.Off))
        .Where(year => year.Sum() >= days)
        .Select(year => year.Key);

    public void Add(DateInterval range, string? label = null, bool isWorked = false)
    {
        var first = range.Start.MonthIndex();
        var last = range.End.MonthIndex();
        for (var index = first; index <= last; index++)
        {
            var added = Bits.Span(
                index == first ? range.Start.Day : 1,
                index == last ? range.End.Day : new Month(index / 12, (index % 12) + 1).Length);
            ref var month = ref CollectionsMarshal.GetValueRefOrAddDefault(months, index, out _);
            ref var days = ref isWorked ? ref month.Worked : ref month.Off;
            count += BitOperations.PopCount(added & ~days);
            days |= added;
            CheckCount(count);
        }

        Last = LocalDate.Max(range.End, Last ?? range.End);
        if (Tidy(label) is { } text)
        {
            labels.Add((range.Start, range.End, isWorked, text));
        }
    }
}
