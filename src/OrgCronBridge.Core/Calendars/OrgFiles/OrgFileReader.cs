using System.Text.RegularExpressions;
using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Calendars.Lines;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.OrgFiles;

/// <summary>Reads the days of an Org file's active timestamps and diary sexps, wherever the agenda would show them.</summary>
internal sealed class OrgFileReader(OrgOutline outline, DiarySexps diary, DayCollector collector)
{
    /// <summary>A list of bare dates is no Org file, whatever its name, though its bullets may look like headings.</summary>
    public static bool Recognizes(FileText file)
    {
        var content = LineSyntax.Content(file.Lines);
        var isNamedOrg = file.HasExtension(".org");

        // As an Org file it would be refused, and as a list it can be read.
        if (content.Exists(OrgSyntax.HasDiaryTimestamp) && content.TrueForAll(line => DayLineReader.FindsDate(line.Text)))
        {
            return false;
        }

        if (content.Exists(line => OrgSyntax.IsDiaryLine(line) || OrgSyntax.HasDiaryTimestamp(line)))
        {
            return isNamedOrg || content.Exists(line => OrgSyntax.HeadingStart().IsMatch(line.Text));
        }

        // An Org file may have no days yet, but one with bare dates or a table has them in another way.
        if (!content.Exists(HasTimestamp))
        {
            return isNamedOrg && !content.Exists(line => BeginsWithDate(line) || IsTableRow(line));
        }

        if (content.TrueForAll(BeginsWithDate))
        {
            return isNamedOrg && content.TrueForAll(HasTimestamp);
        }

        return isNamedOrg || content.Exists(line => OrgSyntax.HeadingStart().IsMatch(line.Text));

        static bool HasTimestamp(Line line) => OrgSyntax.TimestampOrRange().IsMatch(line.Text);

        static bool BeginsWithDate(Line line) => LineSyntax.BeginsWithDate(line.Text);

        static bool IsTableRow(Line line) => line.Text.TrimStart().StartsWith('|');
    }

    public static void Read(FileText file, DayCollector collector)
    {
        var outline = new OrgOutline();
        var reader = new OrgFileReader(outline, new(file, collector), collector);
        foreach (var line in file.Lines)
        {
            outline.MoveTo(line);
            if (!outline.IsHidden)
            {
                reader.AddLine(line);
            }
        }
    }

    private void AddLine(Line line)
    {
        if (!line.Text.Contains('<', StringComparison.Ordinal) && !OrgSyntax.IsDiaryLine(line))
        {
            return;
        }

        // An item of a list or a row of a table has a name of its own.
        var ownWords = line.Text.StartsWith('*') ? "" : OrgSyntax.WordsOf(line.Text);
        Listing listing = new(ownWords == "" ? outline.Title : ownWords, $"{outline.Title}\n{outline.Tags}\n{ownWords}");
        collector.OnLine(line.Number, listing, () =>
        {
            diary.AddSexps(line, listing);
            foreach (Match timestamp in OrgSyntax.TimestampOrRange().Matches(line.Text))
            {
                AddTimestamp(timestamp.Value, listing);
            }
        });
    }

    private void AddTimestamp(string text, Listing listing)
    {
        if (TimestampReader.ReadAllDay(collector.CountsTimedEvents ? OrgSyntax.WithoutTimes(text) : text)?.OrRefuse() is not { } timestamp)
        {
            AddTimed(text, listing);
            return;
        }

        if (timestamp.Repeater?.Interval is not { } interval)
        {
            collector.Add([timestamp.Days], listing);
            return;
        }

        if (interval.IsWithinDay)
        {
            throw new RefusalException($"{TypedText.Quote(text)} repeats by hours; use d, w, m or y");
        }

        var range = new RepeatingRange(timestamp.Days, interval);
        var status = collector.Judge.StatusOf(listing, timestamp.Days);
        collector.AddRepeating((window, _) => range.Through(window), timestamp.Days, status, listing.Title);
    }

    // It gives the whole days between its ends, which a meeting has none of. A worked day may well have its hours.
    private void AddTimed(string text, Listing listing)
    {
        if (TimestampReader.ReadAllDay(OrgSyntax.WithoutTimes(text))?.OrNull() is not { Repeater: null, Days: var days })
        {
            return;
        }

        var ends = text.Split('>');
        var first = days.Start.Number() + (OrgSyntax.TimeIn(ends[0]) is "" or "0:00" or "00:00" ? 0 : 1);
        var last = days.End.Number() - (OrgSyntax.TimeIn(ends[^2]) is "" or "23:59" or "24:00" ? 0 : 1);
        if (collector.Judge.StatusOf(listing, days) != DayStatus.Off)
        {
            collector.Add([new(days.Start, days.Start)], listing);
        }
        else if (first <= last && days.Length is > 1 and <= Limits.DaysOfTimedEvent)
        {
            collector.Add([new(WallTime.FromNumber(first), WallTime.FromNumber(last))], listing);
        }
    }
}
