using OrgCronBridge.Core.English.Grammar;

namespace OrgCronBridge.Core.English.Readings;

/// <summary>What a text in English holds: a rule, and the values of any clauses that go in other properties.</summary>
/// <param name="Steps">The steps of a budget that it took to choose among the groupings.</param>
internal sealed record Reading(Statement Statement, Bounds Bounds, int Steps);

/// <summary>Reads English: text to lexemes, lexemes to parts, parts to clauses.</summary>
internal static class EnglishReader
{
    /// <param name="today">Null for a rule in a property, where a start, an end and days off are refused.</param>
    public static Parsed<Reading> Read(string text, LocalDate? today)
    {
        Tokens tokens = new(text);
        DateComparer dates = new(tokens);
        try
        {
            return ReadOrThrow(tokens, today, dates);
        }
        catch (GrammarException error)
        {
            var message = error.Message + Advice.For(text, error, rule => IsAccepted(rule, today));
            return new Refusal(message, Place: error.Place) { StepsToRead = dates.Steps };
        }
    }

    private static Reading ReadOrThrow(Tokens tokens, LocalDate? today, DateComparer dates)
    {
        var sentences = ReadSentences(tokens, today, dates);
        BoundsScope.CheckSentences(tokens, sentences);
        RefuseTimesAlone(tokens, sentences);
        var fromCompletion = sentences.Exists(sentence => sentence.FromCompletion);
        Clause[] clauses = [.. sentences.SelectMany(sentence => sentence.FromCompletion == fromCompletion
            ? sentence.Clauses
            : new Grouping(sentence.Parts, sentence.Groups, fromCompletion).Clauses)];
        if (clauses is [])
        {
            throw CommonErrors.NoRule(tokens, ..tokens.Text.Length);
        }

        if (clauses.Length > 1 && sentences.Find(sentence => sentence.Clauses is [{ Quota: not null }]) is { } quota)
        {
            throw tokens.Error(quota.Groups[0].Place, "is a quota, which cannot be joined to other days; give it a task of its own");
        }

        Statement statement = new(clauses, fromCompletion);
        return new(statement, Bounds.Of(tokens, [.. sentences.SelectMany(sentence => sentence.Parts)], statement, today), dates.Steps);
    }

    private static List<Grouping> ReadSentences(Tokens tokens, LocalDate? today, DateComparer dates)
    {
        List<Grouping> sentences = [];
        while (true)
        {
            var end = tokens.Find(lexeme => lexeme.Is(";"));
            var isAlone = sentences.Count == 0 && end == tokens.Count;
            if (end == tokens.Position && !isAlone)
            {
                var semicolon = tokens.AtEnd ? tokens.Peek(-1) : tokens.Current;
                throw tokens.Error(semicolon.Place, "needs a rule on each side", "every Monday at 9am; every Friday at 2pm");
            }

            sentences.Add(tokens.UpTo(end, () => new SentenceReader(tokens, today, dates).Read(mayLackRule: !isAlone)));
            tokens.Position = end;
            if (!tokens.Accept(";"))
            {
                return sentences;
            }

            tokens.Allow("and");
            tokens.Allow("also");
        }
    }

    // In "Saturdays; 8am", the time may be Saturday's, though nothing crosses a semicolon.
    private static void RefuseTimesAlone(Tokens tokens, List<Grouping> sentences)
    {
        var groups = sentences.SelectMany(sentence => sentence.Groups).ToList();
        var alone = groups.Find(group => !group.NamesDays && !group.Has<IntervalPart>() && !group.Has<ConditionPart>());
        if (alone is not null && groups.Exists(group => group.NamesDays && !group.IsTimed))
        {
            throw tokens.Error(
                alone.Place,
                "stands alone beside a semicolon, and does not say on which days",
                "every Saturday at 8am",
                "every Saturday; every day at 8am");
        }
    }

    private static bool IsAccepted(string rule, LocalDate? today)
    {
        try
        {
            Tokens tokens = new(rule);
            return !StatementPatterns.ToRule(ReadOrThrow(tokens, today, new(tokens)).Statement).NeverMatches;
        }
        catch (GrammarException)
        {
            return false;
        }
    }
}
