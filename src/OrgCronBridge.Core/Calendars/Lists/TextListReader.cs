using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Calendars.Lines;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Lists;

/// <summary>What a line such as <c>2026-12-21,2026-12-24</c> means.</summary>
internal enum TwoDates
{
    AreTwoDays,
    AreRange,
}

/// <summary>Reads the lines of a text file, or of a CSV file that has no header.</summary>
internal sealed class TextListReader(List<Line> lines, TwoDates twoDates, DayCollector collector)
{
    private readonly char? labelDelimiter = DelimiterOfLeadingLabels(lines);
    private readonly WorkingDayCheck check = new(header: null);
    private int linesWithTwoDates;

    /// <param name="lines">Without title, comments and blank lines.</param>
    /// <returns>The check, which has seen every line. The caller decides what a doubt leads to.</returns>
    public static WorkingDayCheck Read(List<Line> lines, TwoDates twoDates, DayCollector collector)
    {
        var reader = new TextListReader(lines, twoDates, collector);
        foreach (var line in lines)
        {
            collector.OnLine(line.Number, new(line.Text, line.Text), () => reader.Add(line));
        }

        if (twoDates == TwoDates.AreTwoDays && lines is not [] && reader.linesWithTwoDates == lines.Count)
        {
            collector.Warn(lines[0].Number, "every line has two dates, which count as two days and not as a range; "
                + "for ranges, add a first line Start,End or join the dates with --");
        }

        return reader.check;
    }

    // A label may come first only if it does on every line, so that a stray remark is not taken for a day.
    private static char? DelimiterOfLeadingLabels(List<Line> lines)
    {
        if (lines is [] || lines.Exists(line => LineSyntax.BeginsWithDate(line.Text)))
        {
            return null;
        }

        return LeadingLabel.Of(lines[^1].Text)?.Delimiter;
    }

    private void Add(Line line)
    {
        var days = DayLineReader.ReadLeniently(line.Text) ?? LeadingLabel.Read(line.Text, labelDelimiter) ?? throw Unreadable(line);
        if (days.Doubt is not null)
        {
            collector.WarnUpToLimit(line.Number, days.Warning);
        }

        var ranges = days.Ranges;
        if (ranges is [{ Length: 1 } first, { Length: 1 } second])
        {
            linesWithTwoDates++;
            if (twoDates == TwoDates.AreRange)
            {
                ranges = [DateText.Range(first.Start, second.Start).OrRefuse()];
            }
        }

        var status = collector.Add(ranges, new(days.Label, days.Label));
        check.Add(line.Number, ranges, days.Label.Split([',', ';', '\t', '|'], StringSplitOptions.TrimEntries), status);
    }

    private RefusalException Unreadable(Line line)
    {
        if (LineSyntax.IndexOfDate(line.Text) > 0)
        {
            return new($"{DayLineReader.NotADate(line.Text)} at the start of the line, or put # before a remark");
        }

        var mayBeOtherFormat = line.Number == lines[0].Number && DateSpellings.Ambiguous(line.Text) is null;
        return mayBeOtherFormat
            ? new($"{TypedText.Quote(line.Text.Trim())} is not a date; {FileFormats.Advice}")
            : new(DayLineReader.NotADate(line.Text));
    }
}
