using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Lines;

/// <summary>Reads a line that holds dates or ranges, then any label.</summary>
internal sealed class DayLineReader
{
    private readonly string text;
    private readonly string plain;
    private readonly List<DateInterval> ranges = [];

    private DayLineReader(string text)
    {
        this.text = text;
        plain = TypedText.Plain(text);
    }

    private LocalDate LastDay => ranges[^1].End;

    /// <summary>Whether <see cref="ReadLeniently"/> finds a date at the start of the text.</summary>
    public static bool FindsDate(string text) => LineSyntax.BeginsWithDate(text) || LeadingDates.Read(text) is not null;

    /// <summary>Refuses a line that could mean one day or several. Null if the text does not begin with a date.</summary>
    public static DayLine? ReadStrictly(string text) => new DayLineReader(text).Read()?.OrRefuse();

    /// <summary>Null for a line that could mean one day or several, as for one that has no date.</summary>
    public static DayLine? ReadIfClear(string text) => new DayLineReader(text).Read()?.OrNull();

    /// <summary>
    /// Of a line that could mean one day or several, such as "2026-12-21 - 24", only the dates at the start count, and it has
    /// a <see cref="DayLine.Doubt"/>. One whose second date looks damaged is refused. Null if the text does not begin with a date.
    /// </summary>
    public static DayLine? ReadLeniently(string text)
    {
        var strict = new DayLineReader(text).Read();
        if (strict?.OrNull() is { } clear)
        {
            return clear;
        }

        if (LeadingDates.Read(text) is { } leading)
        {
            return leading with { Doubt = strict?.Refusal ?? OneDayOrSeveral(text.Trim()) };
        }

        return strict?.OrRefuse();
    }

    /// <summary>What to say of a text in which no date was found.</summary>
    public static string NotADate(string text) =>
        DateText.NotADate(DateSpellings.Ambiguous(text) ?? text.Trim().TrimStart('-', '+', '*', ' ')).Message;

    private static Refusal OneDayOrSeveral(string text) => new(
        $"{TypedText.Quote(text)} may be one day or several; write a range as 2026-03-06--2026-03-09, "
        + "two days as 2026-03-06, 2026-03-09, or begin the label with a word or two");

    private Parsed<DayLine>? Read()
    {
        if (LineSyntax.FirstDate(plain) is not { } first)
        {
            return null;
        }

        return AddDay(first) is { } noSuchDay ? noSuchDay : ReadAfter(first);
    }

    private Parsed<DayLine> ReadAfter(WrittenDate date)
    {
        while (LineSyntax.DateAfter(plain, date) is { } next)
        {
            var connector = ConnectorBetween(date, next);
            if (connector == Connector.Label)
            {
                break;
            }

            var refusal = connector switch
            {
                Connector.List => AddDay(next),
                Connector.Range when ranges[^1].Length == 1 => EndRangeAt(next),
                _ => OneDayOrSeveral(text[date.Start..next.End]),
            };
            if (refusal is not null)
            {
                return refusal;
            }

            date = next;
        }

        var rest = plain[date.End..Math.Min(plain.Length, date.End + LineSyntax.LongestGap)];
        if (PartialDate.EndIn(rest, LastDay) is { } end)
        {
            return OneDayOrSeveral(text[date.Start..(date.End + end)]);
        }

        return new DayLine(ranges, LabelAfter(date));
    }

    private Connector ConnectorBetween(WrittenDate date, WrittenDate next)
    {
        // A date that does not exist is no fault until it is known not to be a part of the label.
        var nextDay = next.Day.Refusal is null ? next.Day.OrRefuse() : LastDay;
        return Connectors.Between(LastDay, plain[date.End..next.Start], nextDay);
    }

    private Refusal? AddDay(WrittenDate date)
    {
        if (date.Day.Refusal is { } noSuchDay)
        {
            return noSuchDay;
        }

        var day = date.Day.OrRefuse();
        ranges.Add(new(day, day));
        return null;
    }

    private Refusal? EndRangeAt(WrittenDate date)
    {
        if (date.Day.Refusal is { } noSuchDay)
        {
            return noSuchDay;
        }

        var range = DateText.Range(LastDay, date.Day.OrRefuse());
        if (range.Refusal is { } backwards)
        {
            return backwards;
        }

        // A range that ends at midnight holds none of that day.
        var days = range.OrRefuse();
        ranges[^1] = date.IsAtMidnight && days.Length > 1 ? new(days.Start, days.End.PlusDays(-1)) : days;
        return null;
    }

    private string LabelAfter(WrittenDate date)
    {
        var start = plain.SkipAll(date.End, LineSyntax.Separators);
        var word = plain[start..plain.SkipTo(start, LineSyntax.Separators + ":")];

        // "Sun" names the day, and so does "Sunday" by itself, but "Sunday service" is a label.
        var isLastWord = start + word.Length == plain.Length;
        if (DateWords.IsNameOf(word, LastDay) && (isLastWord || word.Length == 3))
        {
            start += word.Length;
        }

        start = plain.SkipAll(start, LineSyntax.Separators + "-:#=");
        var end = plain.AsSpan().TrimEnd(LineSyntax.Separators).Length;
        return text[start..Math.Max(start, end)];
    }
}
