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
        this.only = [.. only.Select(Word.Of)];
        this.except = [.. except.Select(Word.Of)];
        this.working = [.. working.Select(Word.Of)];
        var words = AllWords();
        if (words.Count > MostWords)
        {
            throw new RefusalException($"too many words to look for in one file; the limit is {MostWords}");
        }

        if (words.Exists(word => string.IsNullOrWhiteSpace(word.Text)))
        {
            throw new RefusalException("an empty word would be found in every label; remove it");
        }

        NeedsUnicode = words.Exists(word => word.Text.AsSpan().ContainsAnyExceptInRange('\0', '\u00FF'));
    }

    public static WordFilter None { get; } = new([], [], []);

    public bool IsEmpty => !Chooses && !NamesWorkedDays;

    /// <summary>Whether it has words that pick among the days off.</summary>
    internal bool Chooses => only.Length + except.Length > 0;

    internal bool NamesWorkedDays => working.Length > 0;

    /// <summary>Whether a word is in a script that an 8-bit file would not be read in.</summary>
    internal bool NeedsUnicode { get; }

    public bool IsSameAs(WordFilter other) =>
        only.SequenceEqual(other.only) && except.SequenceEqual(other.except) && working.SequenceEqual(other.working);

    /// <param name="own">What the file itself says of the day.</param>
    internal DayStatus StatusOf(Listing listing, DayStatus own)
    {
        if (IsEmpty)
        {
            return own;
        }

        var folded = Fold(listing.Text);
        if (Has(working))
        {
            return DayStatus.Worked;
        }

        if (Has(except))
        {
            return DayStatus.Other;
        }

        // "only" chooses among the days off. A day that the file gives as worked stays so.
        if (own == DayStatus.Off && only is not [])
        {
            return Has(only) ? DayStatus.Off : DayStatus.Other;
        }

        return own;

        bool Has(Word[] words) => Array.Exists(words, word => word.IsIn(folded, listing));
    }

    /// <summary>All its words, for a reader to cross off those that it finds.</summary>
    internal List<Word> AllWords() => [.. only, .. except, .. working];

    /// <summary>Whether it would not count as a day off.</summary>
    internal bool LeavesOut(Listing listing) => StatusOf(listing, DayStatus.Off) == DayStatus.Other;

    /// <summary>Takes out letter case, and the difference between kinds of apostrophe, dash and space.</summary>
    internal static string Fold(string text) => TypedText.Plain(text).ToUpperInvariant();

    /// <summary>A word that has an equals sign may also name a column and its value.</summary>
    internal sealed record Word(string Typed, string Text, string? Column, string? Value)
    {
        public static Word Of(string typed)
        {
            var text = Fold(typed);
            return text.Split('=', 2, StringSplitOptions.TrimEntries) is [var column, var value]
                ? new(typed, text, column, value)
                : new(typed, text, null, null);
        }

        /// <param name="folded">The listing's text.</param>
        public bool IsIn(string folded, Listing listing) => folded.Contains(Text, StringComparison.Ordinal)
            || (Column is not null && listing.ValueOf?.Invoke(Column) is { } cell && cell.Length == Value!.Length && Fold(cell) == Value);
    }
}
