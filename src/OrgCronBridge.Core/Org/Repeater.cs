using System.Text.RegularExpressions;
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
public readonly partial record struct Repeater(RepeaterKind Kind, RepeatInterval Interval)
{
    /// <summary>The repeater in a timestamp's text, unless it has none or one of zero.</summary>
    public static Repeater? In(string? stamp)
    {
        if (stamp is null || Syntax().Match(stamp) is not { Success: true } match)
        {
            return null;
        }

        var kind = match.Groups["kind"].Value switch
        {
            "+" => RepeaterKind.Step,
            "++" => RepeaterKind.PastNow,
            _ => RepeaterKind.FromCompletion,
        };
        var unit = IntervalUnit.Hour + "hdwmy".IndexOf(match.Groups["unit"].ValueSpan[0]);
        return new(kind, new(DateText.Number(match.Groups["length"].ValueSpan), unit));
    }

    internal Rule AsRule() => new(new IntervalPattern(Interval), InWords) { FromCompletion = Kind == RepeaterKind.FromCompletion };

    internal string InWords() => (Kind, Interval.Length) switch
    {
        (RepeaterKind.FromCompletion, _) => $"{Words.Counted(Interval.Length, Interval.Noun)} after completion",
        (_, 1) => $"every {Interval.Noun}",
        _ => $"every {Words.Counted(Interval.Length, Interval.Noun)}",
    };

    [GeneratedRegex(@"(?<kind>[.+]?\+)0*(?<length>[1-9][0-9]{0,3})(?<unit>[hdwmy])")]
    private static partial Regex Syntax();
}
