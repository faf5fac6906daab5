using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.English.Grammar;

/// <summary>What a text in English holds: a rule, and the values of any clauses that go in other properties.</summary>
/// <param name="Clauses">Where those clauses stand in the text.</param>
internal sealed record Reading(
    Statement Statement, IReadOnlyList<Range> Clauses, string? Start, string? Until, string? Count, string? Skip, bool IsEndless);

/// <summary>Reads English: text to lexemes, lexemes to parts, parts to clauses.</summary>
internal static class EnglishReader
{
    private const int LongestSuggestion = 100;

    /// <param name="today">Null for a rule in a property, where a start, an end and days off are refused.</param>
    public static Parsed<Reading> Read(string text, LocalDate? today)
    {
        try
        {
            return ReadOrThrow(text, today);
        }
        catch (Misreading misreading)
        {
            return new Refusal(misreading.Message + Suggestions(text, today, misreading), Place: misreading.Place);
        }
    }

    private static Reading ReadOrThrow(string text, LocalDate? today)
    {
        Tokens tokens = new(text);
        Bounds bounds = new(tokens, today);
        var parts = new PartGrammar(tokens, bounds, today ?? new(2000, 1, 1)).ReadAll();
        var fromCompletion = parts.Exists(part => part is CompletionPart);
        var clauses = new ClauseSplitter(tokens).Split(parts)
            .ConvertAll(clause => new ClauseBuilder(tokens, new(tokens, clause), bounds, fromCompletion).Build());
        Statement statement = new([.. clauses], fromCompletion);
        return new(statement, bounds.Places, bounds.Start, bounds.Until, bounds.Count, bounds.Skip, bounds.IsEndless);
    }

    // Each is the user's own text with the fault mended, if that makes a rule. None is offered that we would not take.
    private static string Suggestions(string text, LocalDate? today, Misreading misreading)
    {
        var rules = misreading.Wordings.Select(Choose).OfType<string>().Distinct().Select(rule => $"\"{rule}\"");
        var areExamples = Array.TrueForAll(misreading.Wordings, wording => wording.InPlace is null);
        return Words.List(rules, "or") is { Length: > 0 } list ? $"; write {(areExamples ? "something like " : "")}{list}" : "";

        string? Choose(Wording wording) =>
            wording.InPlace is { } words && Mended(text, misreading.Place, words) is var mended && IsFit(mended) ? mended
            : IsFit(wording.Alone) ? wording.Alone
            : null;

        bool IsFit(string rule) =>
            rule.Length <= LongestSuggestion && !rule.Any(c => c == '"' || char.IsControl(c)) && IsAccepted(rule, today);
    }

    private static string Mended(string text, Range place, string inPlace) =>
        string.Join(' ', $"{text[..place.Start]}{inPlace}{text[place.End..]}".Split(' ', StringSplitOptions.RemoveEmptyEntries));

    private static bool IsAccepted(string rule, LocalDate? today)
    {
        try
        {
            return !StatementPatterns.ToRule(ReadOrThrow(rule, today).Statement).NeverMatches;
        }
        catch (Misreading)
        {
            return false;
        }
    }
}
