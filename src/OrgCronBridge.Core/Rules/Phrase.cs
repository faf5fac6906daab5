using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Rules;

/// <summary>A whole schedule on one line, taken apart into the values of its properties.</summary>
/// <param name="Rule">The user's own words, less the clauses that became the other values.</param>
public sealed record Phrase(string Rule, string? Start, string? Until, string? Count, string? Skip)
{
    /// <param name="today">What "tomorrow" and a date without a year count from.</param>
    public static Parsed<Phrase> Read(string text, LocalDate today) => text.EndsWith(" starting today", StringComparison.Ordinal)
        ? new Phrase(text[..^" starting today".Length], DateText.Format(today), null, null, null)
        : new Phrase(text, null, null, null, null);
}
