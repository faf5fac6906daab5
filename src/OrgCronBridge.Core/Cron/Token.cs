using System.Text;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Cron;

/// <summary>A stretch of a rule that knows its place, so that a refusal can point at it.</summary>
/// <param name="Typed">The whole rule as it was typed.</param>
/// <param name="Plain">The same in plain characters.</param>
internal readonly record struct Token(string Typed, string Plain, int Start, int End)
{
    public int Length => End - Start;

    public ReadOnlySpan<char> Text => Plain.AsSpan(Start, Length);

    public string Quoted => TypedText.Quote(Typed.AsSpan(Start, Length));

    public Token Slice(int start, int length) => this with { Start = Start + start, End = Start + start + length };

    public bool Is(ReadOnlySpan<char> word) => Ascii.EqualsIgnoreCase(Text, word);

    public Token? WithoutPrefix(string prefix) =>
        Length >= prefix.Length && Slice(0, prefix.Length).Is(prefix) ? this with { Start = Start + prefix.Length } : null;

    public Token? WithoutSuffix(string suffix) =>
        Length >= suffix.Length && Slice(Length - suffix.Length, suffix.Length).Is(suffix)
            ? this with { End = End - suffix.Length }
            : null;

    public Token Trim() => Slice(Length - Text.TrimStart(' ').Length, Text.Trim(' ').Length);

    /// <summary>What stands before and after the first <paramref name="separator"/>.</summary>
    public (Token Before, Token? After) Cut(char separator) => Text.IndexOf(separator) is var at and >= 0
        ? (Slice(0, at), Slice(at + 1, Length - at - 1))
        : (this, null);

    public IEnumerable<Token> Split(char separator)
    {
        for (Token? rest = this; rest is not null;)
        {
            (var first, rest) = rest.Value.Cut(separator);
            yield return first.Trim();
        }
    }

    public int? Number =>
        int.TryParse(Text, System.Globalization.NumberStyles.None, null, out var number) && Text[^1] != '\0' ? number : null;

    public RefusalException Refuse(string message) => new(new Refusal(message, Place: Start..End));
}
