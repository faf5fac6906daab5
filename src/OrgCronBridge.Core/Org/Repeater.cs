using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Org;

public enum RepeaterKind
{
    /// <summary><c>+</c>: one interval on, however late.</summary>
    Step,

    /// <summary><c>++</c>: whole intervals on, past now.</summary>
    PastNow,

    /// <summary><c>.+</c>: one interval from now.</summary>
    FromCompletion,
}

/// <summary>Org's own repeater, such as <c>+1w</c>.</summary>
public readonly record struct Repeater(RepeaterKind Kind, RepeatInterval Interval)
{
    public const int LongestLength = 9999;

    /// <summary>The repeater in a timestamp's text, unless it has none or one of zero.</summary>
    public static Repeater? In(string? stamp) => stamp is null ? null : RepeaterReader.InTimestamp(stamp);

    /// <summary>A time moved by so many steps, on or back. Null if that leaves the calendar.</summary>
    internal LocalDateTime? StepsFrom(LocalDateTime time, int steps) =>
        Interval.Add(time, (long)steps * Interval.Length, WallTime.LastDay) is { Year: > 0 } moved ? moved : null;

    /// <summary>As Org spells it.</summary>
    /// <param name="slack">A habit's days of grace, which make a range of it: <c>+3d/5d</c>.</param>
    internal string Text(int? slack)
    {
        var mark = Kind switch { RepeaterKind.PastNow => "++", RepeaterKind.FromCompletion => ".+", _ => "+" };
        var range = slack is null ? "" : $"/{DaysForHabit(Interval) + slack}d";
        return $"{mark}{Interval.Length}{Interval.Noun[0]}{range}";
    }

    /// <summary>As org-habit counts them.</summary>
    internal static int DaysForHabit(RepeatInterval interval) => (int)(interval.Length * interval.Unit switch
    {
        IntervalUnit.Year => 365.25,
        IntervalUnit.Month => 30.4,
        IntervalUnit.Week => 7,
        IntervalUnit.Day => 1,
        _ => 0,
    });

    internal Rule AsRule() => new(new IntervalPattern(Interval), InWords) { FromCompletion = Kind == RepeaterKind.FromCompletion };

    internal string InWords() => Kind == RepeaterKind.FromCompletion
        ? $"{Words.Counted(Interval.Length, Interval.Noun)} after completion"
        : Words.Every(Interval.Length, Interval.Noun);
}
