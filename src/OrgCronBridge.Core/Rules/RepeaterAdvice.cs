using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Rules;

/// <summary>Turns away an Org repeater that was typed as a rule, with the rule that says the same.</summary>
internal static class RepeaterAdvice
{
    public static Refusal? For(string text) => RepeaterReader.Typed(text) is { } repeater
        ? new($"{TypedText.Quote(text)} is a repeater, not a rule; write \"{repeater.InWords()}\"", Place: ..text.Length)
        : null;
}
