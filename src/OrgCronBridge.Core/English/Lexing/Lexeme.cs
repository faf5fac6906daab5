namespace OrgCronBridge.Core.English.Lexing;

internal enum LexemeKind
{
    End,
    Unknown,

    /// <summary>A word or sign that only grammar gives a meaning, such as "every" or a comma.</summary>
    Word,
    Number,
    Ordinal,

    /// <summary>Sunday is 0.</summary>
    Weekday,
    Month,
    Unit,
    PartOfDay,

    /// <summary><c>9:30</c></summary>
    Clock,

    /// <summary><c>9.30</c> or <c>1.5</c>, with the fraction in hundredths.</summary>
    Decimal,

    /// <summary><c>:30</c></summary>
    Minute,

    /// <summary><c>2026-12-24</c>, with the month as its value.</summary>
    Date,

    /// <summary><c>24/12</c> or <c>12/24/2026</c>, whose order is not yet known.</summary>
    NumericDate,

    /// <summary>"Good Friday", with its days after Easter as its value. Its word is "orthodox" for that church's.</summary>
    Feast,

    /// <summary>"Eastern", "UTC+2", "New York time". Its word lists the IANA names that it may stand for.</summary>
    Zone,
}

internal enum PartOfDay
{
    Morning,
    Afternoon,
    Evening,
    Night,
}

/// <summary>A word, number or sign in its usual spelling, and the place where it was typed.</summary>
internal readonly record struct Lexeme(LexemeKind Kind, string Word = "", int Value = 0)
{
    public int Start { get; init; }

    public int End { get; init; }

    /// <summary>The second number of a time, a date or a decimal.</summary>
    public int Second { get; init; }

    /// <summary>The year of a date; 0 if it has none.</summary>
    public int Year { get; init; }

    /// <summary>How many digits the value was written with; 0 for a word.</summary>
    public int Digits { get; init; }

    public bool IsPlural { get; init; }

    /// <summary>The first word as it was typed, in lower case: "since", where the usual spelling is "starting".</summary>
    public string Typed { get; init; } = "";

    /// <summary>The number of the brackets that it stands in, from 1; 0 outside any.</summary>
    public int Bracket { get; init; }

    public Range Place => Start..End;

    public Unit? Unit => Kind == LexemeKind.Unit ? (Unit)Value : null;

    public bool IsRangeWord => Word is "to" or "through";

    public bool Is(string word) => Kind == LexemeKind.Word && Word == word;

    public Lexeme At(int start, int end) => this with { Start = start, End = end };
}
