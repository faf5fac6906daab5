using System.Text.RegularExpressions;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Lists;

/// <summary>A cell that holds a date, with any time of day taken off it.</summary>
/// <param name="Minute">Since midnight.</param>
internal readonly partial record struct TimedCell(string Date, int? Minute, bool IsUtc)
{
    public bool HasZone { get; private init; }

    /// <summary>False for a time that has a column of its own.</summary>
    public bool IsInDatesCell { get; private init; }

    /// <summary>The day that begins here, counted from the cell's own. 23:59 is the end of a day.</summary>
    public int? DaysToMidnight => Minute switch { 0 => 0, >= NodaConstants.MinutesPerDay - 1 => 1, _ => null };

    /// <param name="time">The cell of a column such as "End time", or empty.</param>
    public static TimedCell Of(string cell, string time = "")
    {
        var own = TimeAtEnd().Match(cell);
        var clock = own.Success ? own : TimeAtEnd().Match($"0 {time}");
        return new(own.Success ? cell[..own.Index] : cell, clock.Success ? MinuteOf(clock) : null, clock.Groups["utc"].Success)
        {
            HasZone = clock.Groups["zone"].Success,
            IsInDatesCell = own.Success,
        };
    }

    private static int MinuteOf(Match clock)
    {
        var hour = DateText.Number(clock.Groups["hour"].ValueSpan);
        hour = clock.Groups["half"].ValueSpan switch { [] => hour, ['a' or 'A'] => hour % 12, _ => (hour % 12) + 12 };
        return (hour * 60) + DateText.Number(clock.Groups["minute"].ValueSpan);
    }

    [GeneratedRegex(
        @"(?<=[0-9])(?:T|,? +)(?<hour>[01]?[0-9]|2[0-4]):(?<minute>[0-5][0-9])(?::[0-9]{2}(?:\.[0-9]+)?)?(?: ?(?<half>[AaPp])[Mm])?"
            + " ?(?<zone>(?<utc>Z|UTC|[-+]00:?00)|[-+][0-9]{2}:?[0-9]{2})?$")]
    private static partial Regex TimeAtEnd();
}
