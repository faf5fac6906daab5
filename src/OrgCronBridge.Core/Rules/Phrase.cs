using System.Text;
using OrgCronBridge.Core.English;

namespace OrgCronBridge.Core.Rules;

/// <summary>A whole schedule on one line, taken apart into the values of its properties.</summary>
/// <param name="Rule">The user's own words, less the clauses that became the other values.</param>
public sealed record Phrase(string Rule, string? Start, string? Until, string? Count, string? Skip)
{
    /// <summary>Whether it says "forever", and so takes back an end that was given before.</summary>
    public bool IsEndless { get; init; }

    /// <summary>
    /// English is read whole, so a refusal's place is one in <paramref name="text"/>. Cron and RRULE pass through unread, but
    /// may have the same clauses after them.
    /// </summary>
    /// <param name="today">What "tomorrow" and a date without a year count from.</param>
    public static Parsed<Phrase> Read(string text, LocalDate today)
    {
        var english = RuleReader.IsOtherThanEnglish(text) ? null : RuleReader.ReadEnglish(text, today);
        if (english is not { Refusal: null } && ClausesAfterCron.Read(text, today) is { } withClauses)
        {
            return withClauses;
        }

        if (english is not { } parsed)
        {
            return new Phrase(text, null, null, null, null);
        }

        if (parsed.Refusal is { } refusal)
        {
            return refusal;
        }

        var reading = parsed.OrRefuse();
        if (reading.Clauses.Count == 0)
        {
            return new Phrase(text, null, null, null, null);
        }

        // Words that the clauses kept apart could read differently side by side. Then our own words stand in.
        var (rest, meaning) = (Without(text, reading.Clauses), StatementWords.Of(reading.Statement));
        var isSame = RuleReader.Read(rest) is { Refusal: null } again && again.OrRefuse().InWords() == meaning;
        return new Phrase(isSame ? rest : meaning, reading.Start, reading.Until, reading.Count, reading.Skip)
        {
            IsEndless = reading.IsEndless,
        };
    }

    private static string Without(string text, IReadOnlyList<Range> places)
    {
        StringBuilder kept = new();
        var at = 0;
        foreach (var place in places.OrderBy(place => place.Start.Value).Append(text.Length..text.Length))
        {
            var piece = at < place.Start.Value ? text[at..place.Start].Trim() : "";
            piece = at > 0 ? piece.TrimStart(')', '"', '.', ' ') : piece;
            piece = place.Start.Value < text.Length ? WithoutLastJoint(piece) : piece;
            kept.Append(piece is "" or [',' or ';', ..] ? "" : " ").Append(piece);
            at = Math.Max(at, place.End.Value);
        }

        return kept.ToString().Trim(' ', ',');
    }

    // What led up to a clause goes with it.
    private static string WithoutLastJoint(string piece)
    {
        piece = piece.TrimEnd('(', '"', '-', ' ');
        var endsInAnd = piece.EndsWith("and", StringComparison.OrdinalIgnoreCase)
            && (piece.Length == 3 || !char.IsLetter(piece[^4]));
        return (endsInAnd ? piece[..^3] : piece).TrimEnd(',', ' ');
    }
}
