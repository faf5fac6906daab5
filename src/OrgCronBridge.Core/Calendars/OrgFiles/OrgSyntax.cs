using System.Text.RegularExpressions;
using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Org;

namespace OrgCronBridge.Core.Calendars.OrgFiles;

/// <summary>Finds Org's markup on one line.</summary>
internal static partial class OrgSyntax
{
    private const string ActiveTimestamp = @"<[0-9]{4}-[0-9]{1,2}-[0-9]{1,2}(?:\s[^<>]{0,60})?>";

    private const string Keyword = "^(?:TODO|DONE) ";
    private const string BulletOrProperty = @"^\s*(?:[-+] |:[^: ]+:)";
    private const string Priority = @"\[#.\]";
    private const string Planning = @"(?:SCHEDULED|DEADLINE):|CLOSED: *\[[^\]]{0,40}\]";
    private const string Divider = @"[|\t]| :: ";

    public static bool HasDiaryTimestamp(Line line) => line.Text.Contains("<%%(", StringComparison.Ordinal);

    /// <summary>Whether it begins with a sexp, as a line of Emacs's diary may.</summary>
    public static bool IsDiaryLine(Line line) => line.Text.AsSpan() is ['%', '%', '(', ..] or ['&', '%', '%', '(', ..];

    /// <summary>The text without its timestamps and markup, to serve as a label.</summary>
    public static string WordsOf(string text)
    {
        var words = Markup().Replace(DiarySexp().Replace(TimestampOrRange().Replace(text, " "), " "), " ");
        return string.Join(' ', words.Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    public static bool BeginsWithTime(ReadOnlySpan<char> text) =>
        text.TrimStart() is [>= '0' and <= '9', ':', >= '0' and <= '5', ..] or [>= '0' and <= '2', _, ':', >= '0' and <= '5', ..];

    /// <summary>A timestamp's time as it is written, or empty.</summary>
    public static string TimeIn(string timestamp) => TimeOfDay().Match(timestamp).Value.Trim();

    public static string WithoutTimes(string timestamp) => TimeOfDay().Replace(timestamp, "");

    /// <summary>Where an active timestamp stands. <see cref="TimestampReader.ReadAllDay"/> reads what it says.</summary>
    [GeneratedRegex($"{ActiveTimestamp}(?:-{{1,3}}{ActiveTimestamp})?")]
    public static partial Regex TimestampOrRange();

    /// <summary>Where a diary sexp stands: in a timestamp, or at the start of a line. It ends at a bracket that may be its last.</summary>
    [GeneratedRegex(@"<%%\([^>]{0,200}>?|^&?%%\((?:'\([0-9 ]*\)|[^)]){0,200}\)*")]
    public static partial Regex DiarySexp();

    /// <summary>A heading's stars and the space after them.</summary>
    [GeneratedRegex(@"^\*+[ \u00A0]")]
    public static partial Regex HeadingStart();

    /// <summary>The first or last line of a block whose text is not Org. The first has the group <c>begin</c>.</summary>
    [GeneratedRegex(@"^\s*#\+(?:(?<begin>begin)|end)_(?:src|example|comment|export)\b", RegexOptions.IgnoreCase)]
    public static partial Regex BlockEdge();

    /// <summary>A comment, or what counts as one here: a setting such as <c>#+DATE:</c>, or a line of fixed width.</summary>
    [GeneratedRegex(@"^\s*(?:#(?:[ +]|$)|:(?: |$))")]
    public static partial Regex Comment();

    [GeneratedRegex($"{Keyword}|{BulletOrProperty}|{Priority}|{Planning}|{Divider}")]
    private static partial Regex Markup();

    [GeneratedRegex(@"\s[0-9]{1,2}:[0-9]{2}(?:-[0-9]{1,2}:[0-9]{2})?")]
    private static partial Regex TimeOfDay();
}
