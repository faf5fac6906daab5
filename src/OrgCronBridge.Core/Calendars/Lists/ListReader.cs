using System.Text.RegularExpressions;
using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Calendars.Lines;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Lists;

/// <summary>Reads a text or CSV file. One that has a header goes on to <see cref="TableReader"/>.</summary>
internal static partial class ListReader
{
    private const int MostLines = 40_000;
    private const int MostTitleLines = 5;
    private const int LongestTitle = 4000;

    public static void Read(List<Line> typed, DayCollector collector)
    {
        var filled = typed.FindAll(line => !LineSyntax.IsBlankOrComment(line.Text));
        if (filled.TrueForAll(line => DayLineReader.FindsDate(line.Text)))
        {
            // Release 2.0.0 took every day of such a file for a day off, so marks of working days cannot refuse it.
            ReadBody(filled, namesRanges: false, collector).WarnIfFlagged(collector);
            return;
        }

        if (filled.Count > MostLines)
        {
            throw collector.Refuse(filled[MostLines].Number, $"too many lines; the limit is {MostLines:N0}, so keep fewer years");
        }

        ReadLaidOut(DateSpellings.YearFirst(typed), collector);
    }

    /// <summary>Whether a line has nothing that could be a date, even a mistyped one. It may have a year.</summary>
    public static bool IsTitle(string text)
    {
        if (text.Length > LongestTitle)
        {
            return false;
        }

        var plain = Years().Replace(TypedText.Plain(text), " ");
        return !LikeDate().IsMatch(plain)
            && !WordBesideNumber().Matches(plain).Any(pair => DateWords.MonthNumber(pair.Groups["word"].Value) > 0);
    }

    public static string NotADate(string text) =>
        DateText.NotADate(DateSpellings.Ambiguous(text) ?? text.Trim().TrimStart('-', '+', '*', ' ')).Message;

    // It has a title, a header, labels before its dates, or dates that were spelled another way.
    private static void ReadLaidOut(List<Line> lines, DayCollector collector)
    {
        var content = lines.FindAll(line => !LineSyntax.IsBlankOrComment(line.Text));
        if (!content.TrueForAll(line => LineSyntax.BeginsWithDate(line.Text)) && CsvTable.Find(lines, collector) is { } table)
        {
            TableReader.Read(table, collector);
            return;
        }

        if (content is [var first, ..] && content.TrueForAll(line => IsTitle(line.Text)))
        {
            throw collector.Refuse(first.Number, $"the file has no dates; {FileFormats.Advice}");
        }

        var titles = content.Take(MostTitleLines).TakeWhile(line => IsTitle(line.Text)).ToList();
        var namesRanges = titles is [.., var header] && Columns.NamesStartAndEnd(header.Text);
        ReadBody(content[titles.Count..], namesRanges, collector).RefuseIfFlagged(collector);
    }

    private static WorkingDayCheck ReadBody(List<Line> body, bool namesRanges, DayCollector collector)
    {
        // A label may come first only if it does on every line, so that a stray remark is not taken for a day.
        var hasLabelsFirst = body is not [] && !body.Exists(line => LineSyntax.BeginsWithDate(line.Text));
        var delimiter = hasLabelsFirst ? LeadingLabel.Of(body[^1].Text)?.Delimiter : null;
        var everyDay = new WorkingDayCheck(header: null);
        var areAllPairs = body is not [] && !namesRanges;
        foreach (var (number, text) in body)
        {
            collector.OnLine(number, () =>
            {
                var line = DayLineReader.ReadLeniently(text) ?? LeadingLabel.Read(text, delimiter)
                    ?? throw Unreadable(text, number == body[0].Number);
                if (line.Doubt is not null)
                {
                    collector.Warn(number, line.Warning);
                }

                var isPair = line.Ranges is [{ Length: 1 }, { Length: 1 }];
                var ranges = isPair && namesRanges ? [DateText.Range(line.Ranges[0].Start, line.Ranges[1].Start).OrRefuse()] : line.Ranges;
                var status = collector.Filter.StatusOf(line.Label, DayStatus.Off);
                ranges.ForEach(range => collector.Add(range, status, line.Label));
                everyDay.Add(number, ranges, line.Label.Split([',', ';', '\t', '|'], StringSplitOptions.TrimEntries), status);
                areAllPairs &= isPair;
            });
        }

        if (areAllPairs)
        {
            collector.Warn(body[0].Number, "every line has two dates, which count as two days and not as a range; "
                + "for ranges, add a first line Start,End or join the dates with --");
        }

        return everyDay;
    }

    private static RefusalException Unreadable(string text, bool isFirst)
    {
        if (LineSyntax.IndexOfDate(text) > 0)
        {
            return new($"{NotADate(text)} at the start of the line, or put # before a remark");
        }

        var mayBeOtherFormat = isFirst && DateSpellings.Ambiguous(text) is null;
        return new(mayBeOtherFormat ? $"{TypedText.Quote(text.Trim())} is not a date; {FileFormats.Advice}" : NotADate(text));
    }

    [GeneratedRegex("(?<![-/.0-9])(?:19|20)[0-9]{2}(?: ?[-/] ?(?:20)?[2-9][0-9])?(?![-/.年]?[0-9])")]
    private static partial Regex Years();

    [GeneratedRegex(@"^[^\p{L}]*[0-9]|[0-9][-/.年月] ?[0-9]|[0-9]{6}")]
    private static partial Regex LikeDate();

    [GeneratedRegex(@"(?<![\p{L}])(?<word>\p{L}+)\.?[- ][0-9]|[0-9](?:\.|st|nd|rd|th)?[- ](?:of )?(?<word>\p{L}+)")]
    private static partial Regex WordBesideNumber();
}
