using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Rules;

/// <summary>Turns away an Org repeater that was typed as a rule, with the rule that says the same.</summary>
internal static class RepeaterAdvice
{
    public static Refusal? For(string text)
    {
        var bare = TypedText.Bare(text);
        var fromCompletion = bare.StartsWith(".+", StringComparison.Ordinal);
        var amount = fromCompletion || bare.StartsWith("++", StringComparison.Ordinal) ? bare[1..] : bare;
        if (RepeatInterval.Parse(amount) is not { Refusal: null } parsed)
        {
            return null;
        }

        var (length, unit) = parsed.OrRefuse();
        var noun = unit.ToString().ToLowerInvariant();
        var rule = fromCompletion ? $"{Words.Counted(length, noun)} after completion" : Words.Every(length, noun);
        return new($"{TypedText.Quote(text)} is a repeater, not a rule; write \"{rule}\"", Place: ..text.Length);
    }
}
