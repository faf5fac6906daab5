using System.Text.RegularExpressions;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Lines;

/// <summary>A date or a range as it stands in a list. Its days may not exist, or be the wrong way round.</summary>
/// <remarks>This is how release 2.0.0 read them, and its files must keep opening. What it accepts must never shrink.</remarks>
internal sealed partial class WrittenRange
{
    /// <summary>What may stand between the things in a list. A date ends at any of these.</summary>
    public const string Separators = " ,;\"";

    // " Thu" or " Thursday".
    private const string DayName = "(?i: (?:mon|tue|wed|thu|fri|sat|sun)(?:day|sday|nesday|rsday|urday)?(?![^ ,;\"-]))";
    private const string Midnight = "T00:00(?::00)?";
    private const string Date = $"(?:{TimestampReader.DateInBrackets}|(?<date>{DateText.Pattern})(?:{Midnight}|{DayName})?)";
    private const string RangeSign = @"(?: *(?:--?|\.\.|~) *| to )";

    // The text ends, or goes on with a separator or with a sign that begins a label.
    private const string Boundary = $"(?![^{Separators}:#(|=])";

    private readonly Match match;

    private WrittenRange(Match match)
    {
        this.match = match;
        var dates = match.Groups["date"].Captures;
        Days = DateText.ReadRange(dates[0].ValueSpan, dates[^1].ValueSpan);
    }

    public Parsed<DateInterval> Days { get; }

    public string Text => match.Value;

    public int End => match.Index + match.Length;

    /// <summary>As in <c>[2026-12-21 - 2026-12-24]</c>, of which only the first date counts.</summary>
    public bool HasSecondDateInBrackets => Year().Count(match.ValueSpan) > match.Groups["date"].Captures.Count;

    /// <summary>The one that begins just here, in a text in plain characters.</summary>
    public static WrittenRange? At(string plain, int at)
    {
        var match = Syntax().Match(plain, at);
        return match.Success ? new WrittenRange(match) : null;
    }

    [GeneratedRegex($@"\G{Date}(?:{RangeSign}{Date})?{Boundary}")]
    private static partial Regex Syntax();

    [GeneratedRegex("[0-9]{4}")]
    private static partial Regex Year();
}
