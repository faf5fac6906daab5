using OrgCronBridge.Core.English.Lexing;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.English.Grammar;

/// <summary>The lexemes of a text, and how far the grammar has read.</summary>
internal sealed class Tokens(string text)
{
    private readonly List<Lexeme> lexemes = Lexer.Read(text);

    public string Text => text;

    public int Position { get; set; }

    public Lexeme Current => Peek(0);

    /// <summary>Reading stops here as if the text ended: after a sentence, a bracket, or an entry of a list.</summary>
    public int Fence { get; set; } = int.MaxValue;

    public int Count => lexemes.Count;

    public bool AtEnd => Current.Kind == LexemeKind.End;

    /// <summary>Whether the next lexeme is the first in a bracket, or the first after one.</summary>
    public bool AtBracket => Current.Bracket != Peek(-1).Bracket;

    public Lexeme this[int index] => index >= 0 && index < Math.Min(Fence, lexemes.Count)
        ? lexemes[index]
        : new Lexeme(LexemeKind.End).At(text.Length, text.Length);

    public Lexeme Peek(int ahead) => this[Position + ahead];

    public Lexeme Take() => this[Position++];

    public bool IsAny(params ReadOnlySpan<string> words) => Current is { Kind: LexemeKind.Word } lexeme && words.Contains(lexeme.Word);

    /// <summary>Passes the words, if they all come next.</summary>
    public bool Accept(params ReadOnlySpan<string> words)
    {
        for (var i = 0; i < words.Length; i++)
        {
            if (!Peek(i).Is(words[i]))
            {
                return false;
            }
        }

        Position += words.Length;
        return true;
    }

    public bool AcceptAny(params ReadOnlySpan<string> words) => PassIf(IsAny(words));

    /// <summary>
    /// Passes one of the words if it comes next. It is true either way, so that it can stand in a row of conditions.
    /// </summary>
    public bool Allow(params ReadOnlySpan<string> words)
    {
        _ = AcceptAny(words);
        return true;
    }

    public bool Accept(Unit unit) => PassIf(Current.Unit == unit);

    public Lexeme? Accept(LexemeKind kind) => Current.Kind == kind ? Take() : null;

    /// <summary>Passes what stands between the members of a list: a comma, "and", both, or a slash.</summary>
    public bool AcceptSeparator(bool orToo = false) =>
        Accept("/") || (Accept(",") | (Accept("and") || (orToo && Accept("or"))));

    /// <summary>How firmly the separator that comes next joins a list that began at <paramref name="listStart"/>.</summary>
    public Joint JointAhead(int listStart)
    {
        var hasComma = IsAny(",");
        var word = Peek(hasComma ? 1 : 0);
        if (!word.Is("and"))
        {
            return word.Is("also") ? Joint.Loose : hasComma ? Joint.Comma : Joint.And;
        }

        var next = Peek(hasComma ? 2 : 1);
        var adds = word.Typed is "plus" or "as" || next.Is("also") || next.Bracket > Peek(-1).Bracket;
        var closesList = ReadSince(listStart).Any(lexeme => lexeme.Is(","));
        return adds || (hasComma && !closesList) ? Joint.Loose : Joint.And;
    }

    /// <summary>The position of the first lexeme from here on that fits, or else of the end.</summary>
    public int Find(Func<Lexeme, bool> fits)
    {
        var index = Position;
        while (this[index].Kind != LexemeKind.End && !fits(this[index]))
        {
            index++;
        }

        return index;
    }

    /// <summary>Reads something that must not go beyond a position.</summary>
    public T UpTo<T>(int fence, Func<T> read)
    {
        var outer = Fence;
        Fence = Math.Min(fence, outer);
        try
        {
            return read();
        }
        finally
        {
            Fence = outer;
        }
    }

    /// <summary>Whether a quotation mark opens right before a word. One that opens the whole text is around the rule.</summary>
    public bool IsQuoted(Lexeme word) => word.Start > 1 && TypedText.Plain(text.Substring(word.Start - 1, 1)) == "\"";

    public bool AcceptRangeWord() => AcceptAny("to", "through");

    /// <summary>Reads something, and goes back if it is not there.</summary>
    public T? Try<T>(Func<T?> read)
        where T : class
    {
        var start = Position;
        return read() ?? Back<T>(start);
    }

    /// <summary>Whether something can be read here. It is left unread.</summary>
    public bool IsNext<T>(Func<T?> read)
    {
        var start = Position;
        var isNext = read() is not null;
        Position = start;
        return isNext;
    }

    /// <summary>Goes back to where an attempt began, and gives its answer of nothing.</summary>
    public T? Back<T>(int position)
    {
        Position = position;
        return default;
    }

    /// <summary>The lexemes from a position up to what comes next.</summary>
    public IEnumerable<Lexeme> ReadSince(int position) => Enumerable.Range(position, Position - position).Select(index => this[index]);

    /// <summary>The text from a position up to what comes next.</summary>
    public Range Since(int position) => this[position].Start..this[Math.Max(position, Position - 1)].End;

    /// <summary>A stretch of the text, with the brackets that open or close at its ends.</summary>
    public Range WithBrackets(Range place)
    {
        var (before, after) = (text[..place.Start].TrimEnd(), text[place.End..].TrimStart());
        var first = before.EndsWith('(') ? before.Length - 1 : place.Start;
        return first..(after.StartsWith(')') ? text.Length - after.Length + 1 : place.End);
    }

    public string Quote(Range place) => TypedText.Quote(text.AsSpan(place));

    /// <summary>An error in some of the text. Its message quotes that text, and goes on with the problem.</summary>
    public GrammarException Error(Range place, string problem, params Suggestion[] suggestions) =>
        new(place, $"{Quote(place)} {problem}", suggestions);

    /// <summary>An error that another grouping of the same words may not have.</summary>
    public GrammarException Clash(Range place, string problem, params Suggestion[] suggestions) =>
        new(place, $"{Quote(place)} {problem}", suggestions) { IsClash = true };

    /// <summary>Text that could mean either of two things, with words for each that can take its place.</summary>
    public GrammarException TwoReadings(Range place, string one, string other) =>
        Error(place, "has two readings", Suggestion.Instead(one), Suggestion.Instead(other));

    private bool PassIf(bool isThere)
    {
        Position += isThere ? 1 : 0;
        return isThere;
    }
}
