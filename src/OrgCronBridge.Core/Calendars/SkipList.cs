using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Calendars.Lines;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars;

/// <summary>The text of <c>REPEAT_SKIP</c>: several things, with commas or spaces between them.</summary>
internal sealed class SkipList(string text)
{
    /// <summary>What ends a word that may have an apostrophe in it.</summary>
    public const string SeparatorsButQuotes = " ,;";

    /// <summary>What ends a name in quotes.</summary>
    public const string SeparatorsButSpaces = ",;\"";

    /// <summary>As it was typed.</summary>
    public string Text => text;

    /// <summary>The same text in plain characters, where every quote and apostrophe is a double quote.</summary>
    public string Plain { get; } = TypedText.Plain(text);

    /// <param name="readAt">
    /// Reads the item that begins at an index. The list cannot be split beforehand: where a name ends depends on which
    /// calendars there are, as with <c>mum's</c> and <c>"school, US"</c>.
    /// </param>
    public IEnumerable<T> Items<T>(Func<int, T> readAt)
        where T : SkipItem
    {
        var at = Plain.SkipAll(0, WrittenRange.Separators);
        while (at < Plain.Length)
        {
            var item = readAt(at);
            yield return item;
            at = Plain.SkipAll(item.End, WrittenRange.Separators);
        }
    }

    public SkipItem? DatesAt(int at) => WrittenRange.At(Plain, at) is { } range ? new DatesItem(range) : null;

    /// <summary>The day or range here, spelled our way. Null if there is none, or it is a bad one.</summary>
    public TextItem? FormattedDatesAt(int at) =>
        WrittenRange.At(Plain, at) is { } range && range.Days.OrNull() is { } days ? new(DateText.Format(days), range.End) : null;

    /// <summary>The word here, or the words in quotes.</summary>
    public TextItem TextAt(int at)
    {
        // A quote within a word is an apostrophe.
        var isInQuotes = Plain.AsSpan(0, at) is ['"'] or [.., ' ' or ',' or ';', '"'];
        var end = Plain.SkipTo(at, isInQuotes ? SeparatorsButSpaces : SeparatorsButQuotes);
        return new(text[at..end], end);
    }
}
