namespace OrgCronBridge.Core.Text;

/// <summary>Undoes what input methods and word processors do to ASCII.</summary>
public static class TypedText
{
    private const int LongestQuotation = 60;

    /// <summary>Maps character for character, so that a place in the result is a place in the original.</summary>
    public static string Plain(string text) => string.Create(text.Length, text, static (plain, typed) =>
    {
        for (var i = 0; i < plain.Length; i++)
        {
            plain[i] = Plain(typed[i]);
        }
    });

    /// <summary>A property's value in plain characters, without the spaces and quotes around it.</summary>
    public static string Bare(string text) => Plain(text).Trim(' ', '"');

    /// <summary>Reads a yes or a no. Null means that the text is neither.</summary>
    public static bool? Flag(string? text) => Bare(text ?? "").ToUpperInvariant() switch
    {
        "T" or "YES" or "TRUE" => true,
        "" or "NIL" or "NO" or "FALSE" => false,
        _ => null,
    };

    /// <summary>A user's text as it stands in a message: quoted, short, and on one line.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        var shown = new System.Text.StringBuilder("\"");
        foreach (var rune in text.EnumerateRunes())
        {
            if (shown.Length > LongestQuotation)
            {
                shown.Append("...");
                break;
            }

            shown.Append(System.Text.Rune.IsControl(rune) ? " " : rune.ToString());
        }

        return shown.Append('"').ToString();
    }

    private static char Plain(char c) => c switch
    {
        '\'' or '‘' or '’' or '‚' or '“' or '”' or '„' or '«' or '»' or '＇' or '「' or '」' => '"',
        >= '！' and <= '～' => (char)(c - '！' + '!'),
        >= '\u2010' and <= '\u2014' or '\u2212' => '-',
        '、' => ',',
        '\u200B' or '\u2060' or '\uFEFF' => ' ',
        _ => char.IsWhiteSpace(c) ? ' ' : c,
    };
}
