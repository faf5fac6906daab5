namespace OrgCronBridge.Shell;

/// <summary>Guesses which command or flag a mistyped word was meant to be.</summary>
internal static class Spelling
{
    private const int MostEdits = 2;

    /// <summary>"did you mean NAME?" for the nearest of the names, or null if none is near.</summary>
    public static string? Suggest(string word, IEnumerable<string> names) => names
        .Select(name => (Name: name, Edits: EditDistance(word.TrimStart('-').ToLowerInvariant(), name.TrimStart('-'), MostEdits)))
        .Where(guess => guess.Edits <= Math.Min(MostEdits, guess.Name.TrimStart('-').Length / 2))
        .OrderBy(guess => guess.Edits)
        .Select(guess => $"did you mean {guess.Name}?")
        .FirstOrDefault();

    // The letters to add, drop or change. The count is exact up to the most, and otherwise only known to be larger.
    private static int EditDistance(ReadOnlySpan<char> word, ReadOnlySpan<char> name, int most)
    {
        var same = word.CommonPrefixLength(name);
        word = word[same..];
        name = name[same..];
        if (word.IsEmpty || name.IsEmpty || most == 0)
        {
            return word.Length + name.Length;
        }

        var afterDropping = EditDistance(word[1..], name, most - 1);
        var afterAdding = EditDistance(word, name[1..], most - 1);
        var afterChanging = EditDistance(word[1..], name[1..], most - 1);
        return 1 + Math.Min(afterChanging, Math.Min(afterDropping, afterAdding));
    }
}
