using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Common;

/// <summary>The words by which a user tells a file's days off from its observances and worked days.</summary>
public sealed class WordFilter
{
    private const int MostWords = 50;

    private readonly Word[] only;
    private readonly Word[] except;
    private readonly Word[] working;

    public WordFilter(IEnumerable<string> only, IEnumerable<string> except, IEnumerable<string> working)
    {
        this.only = Fold(only);
        this.except = Fold(except);
        this.working = Fold(working);
        if (Words.Count() > MostWords)
        {
            throw new RefusalException($"too many words to look for in one file; the limit is {MostWords}");
        }

        if (Words.Any(string.IsNullOrWhiteSpace))
        {
            throw new RefusalException("an empty word would be found in every label; remove it");
        }

        NeedsUnicode = Words.Any(word => word.AsSpan().ContainsAnyExceptInRange('\0', '\u00FF'));
    }

    public static WordFilter None { get; } = new([], [], []);

    public bool IsEmpty => !Words.Any();

    /// <summary>Whether a word is in a script that an 8-bit file would not be read in.</summary>
    internal bool NeedsUnicode { get; }

    private IEnumerable<string> Words => only.Concat(except).Concat(working).Select(word => word.Text);

    public bool IsSameAs(WordFilter other) =>
        only.SequenceEqual(other.only) && except.SequenceEqual(other.except) && working.SequenceEqual(other.working);

    /// <param name="marked">What the file itself says of the day.</param>
    /// <param name="cellOf">For a row of a table: its value in a column, by the column's folded name.</param>
    internal DayStatus StatusOf(string label, DayStatus marked, Func<string, string?>? cellOf = null)
    {
        if (only is [] && except is [] && working is [])
        {
            return marked;
        }

        var folded = Fold(label);
        if (Has(working))
        {
            return DayStatus.Worked;
        }

        if (Has(except))
        {
            return DayStatus.Other;
        }

        // "only" chooses among the days off. A day that the file marks as worked stays so.
        if (marked == DayStatus.Off && only is not [])
        {
            return Has(only) ? DayStatus.Off : DayStatus.Other;
        }

        return marked;

        bool Has(Word[] words) =>
            Array.Exists(words, word => folded.Contains(word.Text, StringComparison.Ordinal) || word.IsCellOf(cellOf));
    }

    /// <summary>Takes out letter case, and the difference between kinds of apostrophe, dash and space.</summary>
    internal static string Fold(string text) => TypedText.Plain(text).ToUpperInvariant();

    private static Word[] Fold(IEnumerable<string> words) => [.. words.Select(Fold).Select(Word.Of)];

    /// <summary>A word that has an equals sign may also name a column and its value.</summary>
    private sealed record Word(string Text, string? Column, string? Value)
    {
        public static Word Of(string text) => text.Split('=', 2, StringSplitOptions.TrimEntries) is [var column, var value]
            ? new(text, column, value)
            : new(text, null, null);

        public bool IsCellOf(Func<string, string?>? cellOf) =>
            Column is not null && cellOf?.Invoke(Column) is { } cell && cell.Length == Value!.Length && Fold(cell) == Value;
    }
}
