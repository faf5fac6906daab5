using System.Collections;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Cron;

/// <summary>The syntax that all fields share: values, names, lists, ranges and steps.</summary>
/// <param name="Cycle">How many values there are before they come round again. Years never do.</param>
internal sealed record Field(string Name, int Min, int Max, int? Cycle, string Allowed, string[]? Names = null)
{
    public static readonly Field Second = new("second", 0, 59, 60, "0-59");
    public static readonly Field Minute = new("minute", 0, 59, 60, "0-59");
    public static readonly Field Hour = new("hour", 0, 23, 24, "0-23");
    public static readonly Field DayOfMonth = new("day-of-month", 1, 31, 31, "1-31, L, L-3, LW, L-3W or 15W");
    public static readonly Field Month = new("month", 1, 12, 12, "1-12 or JAN-DEC", CalendarNames.Months);
    public static readonly Field DayOfWeek = new("day-of-week", 0, 7, 7, "0-7, SUN-SAT, FRI#2 or FRIL", CalendarNames.Weekdays);
    public static readonly Field Year = new("year", 1970, 9999, null, "1970-9999");

    public ulong ReadSet(Token field) => Items(field).Aggregate(0UL, (set, item) => set | ReadItem(item));

    public ulong ReadItem(Token item)
    {
        var (first, last, step) = ReadRange(item);
        ulong set = 0;
        for (var value = first; value <= last; value += step)
        {
            set |= 1UL << Wrap(value);
        }

        return set;
    }

    public BitArray ReadLargeSet(Token field)
    {
        var set = new BitArray(0);
        foreach (var (first, last, step) in Items(field).Select(ReadRange).Distinct())
        {
            set.Length = Math.Max(set.Length, last - ((last - first) % step) + 1);
            for (var value = first; value <= last; value += step)
            {
                set[value] = true;
            }
        }

        return set;
    }

    public IEnumerable<Token> Items(Token field) => field.Split(',').Select(item => item.Length > 0
        ? item
        : throw Refuse(field, $"{field.Quoted} has a comma without a value on each side"));

    /// <summary>One value, which is all or part of <paramref name="item"/>.</summary>
    public int ReadValue(Token value, Token item)
    {
        if (value.Number is { } number && number >= Min && number <= Max)
        {
            return number;
        }

        for (var i = 0; i < Names?.Length; i++)
        {
            if (value.Is(Names[i]) || value.Is(Names[i].AsSpan(0, 3)))
            {
                return Min + i;
            }
        }

        throw value.Length == 0 || value == item
            ? Refuse(item, $"{item.Quoted} is not allowed")
            : Refuse(value, $"{value.Quoted} in {item.Quoted} is not allowed");
    }

    public int Wrap(int value) => Cycle is { } cycle ? Min + ((value - Min) % cycle) : value;

    public RefusalException Refuse(Token place, string problem, string? advice = null) =>
        place.Refuse($"{Name} field: {problem}; {advice ?? $"use {Allowed}"}");

    // The last value of a range that wraps is counted on past the field's end.
    private (int First, int Last, int Step) ReadRange(Token item)
    {
        var (range, stepText) = item.Cut('/');
        var longestStep = Cycle ?? (Max - Min + 1);
        var step = stepText is null ? 1 : stepText.Value.Number ?? 0;
        if (step < 1 || step > longestStep)
        {
            throw Refuse(item, $"the step in {item.Quoted} is not allowed", $"use a step of 1-{longestStep}");
        }

        if (range.Is("*"))
        {
            return (Min, Max, step);
        }

        var (firstText, lastText) = range.Cut('-');
        var first = ReadValue(firstText, item);
        var last = lastText is { } given ? ReadValue(given, item) : stepText is null ? first : Max;
        return last >= first ? (first, last, step)
            : Cycle is { } cycle ? (first, last + cycle, step)
            : throw Refuse(item, $"{item.Quoted} runs backwards", "put the earlier year first");
    }
}
