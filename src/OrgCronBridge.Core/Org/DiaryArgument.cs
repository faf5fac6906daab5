using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Org;

/// <summary>A constant in a <see cref="DiarySexp"/>: <c>t</c>, a number, a quoted list of numbers, or a string.</summary>
internal readonly record struct DiaryArgument(string Text)
{
    private const int LongestNumber = 4;

    /// <summary><c>t</c>, which in a date stands for any year, month or day.</summary>
    public static DiaryArgument Any { get; } = new("t");

    /// <summary>Null for a number that is too long to be part of a date, as for anything that is no number.</summary>
    public int? Number => Text is ['-' or (>= '0' and <= '9'), ..] && Text.Length <= LongestNumber ? DateText.Number(Text) : null;

    /// <summary>What is between the quotes of a string, or null.</summary>
    public string? Quoted => Text is ['"', .. var inner, '"'] ? inner : null;

    /// <summary>The members of a list such as <c>'(1 7)</c>. Anything else is its own only member.</summary>
    public IEnumerable<DiaryArgument> Members => Text is ['\'', '(', .. var inner, ')']
        ? inner.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(member => new DiaryArgument(member))
        : [this];
}
