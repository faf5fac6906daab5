using System.Text.RegularExpressions;
using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Calendars.Lines;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.OrgFiles;

/// <summary>Reads the days of an Org file's active timestamps that have no time, wherever the agenda would show them.</summary>
internal sealed partial class OrgFileReader(DayCollector collector)
{
    private const string Stamp = @"<[0-9]{4}-[0-9]{1,2}-[0-9]{1,2}(?:\s[^<>]{0,60})?>";
    private const string SexpCure = "give its days as timestamps, or as a holiday form in org-repeat-by-cron-calendars";
    private const int LongestHeading = 1000;

    private string title = "";
    private string tags = "";
    private int? hiddenLevel;
    private bool isInBlock;

    /// <summary>A list of bare dates is no Org file, whatever its name, though its lines may look like headings.</summary>
    public static bool IsOrg(List<Line> lines, bool isNamedOrg)
    {
        var content = lines.FindAll(line => !LineSyntax.IsBlankOrComment(line.Text));
        if (content.Exists(HasDiaryTimestamp) && content.TrueForAll(line => DayLineReader.FindsDate(line.Text)))
        {
            // As an Org file it would be refused.
            return false;
        }

        var isList = content.TrueForAll(line => LineSyntax.BeginsWithDate(line.Text));
        if (!content.Exists(line => Range().IsMatch(line.Text)))
        {
            return isNamedOrg && !content.Exists(line => LineSyntax.BeginsWithDate(line.Text) || line.Text.TrimStart().StartsWith('|'));
        }

        return isList
            ? isNamedOrg && content.TrueForAll(line => Range().IsMatch(line.Text))
            : isNamedOrg || content.Exists(line => Heading().IsMatch(line.Text));
    }

    public static void Read(List<Line> lines, DayCollector collector)
    {
        var reader = new OrgFileReader(collector);
        foreach (var line in lines.Where(reader.Enter))
        {
            collector.OnLine(line.Number, () => reader.Add(line));
        }
    }

    private static bool HasDiaryTimestamp(Line line) => line.Text.Contains("<%%(", StringComparison.Ordinal);

    private static string WordsOf(string text) =>
        string.Join(' ', Markup().Replace(Range().Replace(text, " "), " ").Split(' ', StringSplitOptions.RemoveEmptyEntries));

    // Follows the outline, and tells whether timestamps on the line count.
    private bool Enter(Line line)
    {
        if (Heading().Match(line.Text) is { Success: true } heading)
        {
            EnterHeading(heading.Length - 1, line.Text[heading.Length..Math.Min(line.Text.Length, LongestHeading)]);
            return hiddenLevel is null;
        }

        if (BlockEdge().Match(line.Text) is { Success: true } edge)
        {
            isInBlock = edge.Groups["begin"].Success;
        }

        return hiddenLevel is null && !isInBlock && !Remark().IsMatch(line.Text);
    }

    private void EnterHeading(int level, string text)
    {
        var lastWord = text.TrimEnd().Split(' ', '\t')[^1];
        tags = lastWord is [':', _, .., ':'] ? lastWord : "";
        (title, isInBlock) = (WordsOf(text.TrimEnd()[..^tags.Length]), false);
        if (!(level > hiddenLevel))
        {
            var isHidden = $"{title} ".StartsWith("COMMENT ", StringComparison.Ordinal)
                || tags.Contains(":ARCHIVE:", StringComparison.Ordinal);
            hiddenLevel = isHidden ? level : null;
        }
    }

    private void Add(Line line)
    {
        if (HasDiaryTimestamp(line))
        {
            throw new RefusalException($"only Emacs can work out a diary timestamp; {SexpCure}");
        }

        if (line.Text.StartsWith("%%(", StringComparison.Ordinal))
        {
            collector.Warn(line.Number, $"this diary line gives no days off; {SexpCure}");
        }

        var ranges = Range().Matches(line.Text);
        if (ranges.Count == 0)
        {
            return;
        }

        // An item of a list or a row of a table has a name of its own.
        var own = line.Text.StartsWith('*') ? "" : WordsOf(line.Text);
        var label = own == "" ? title : own;
        var status = collector.Filter.StatusOf($"{title}\n{tags}\n{own}", DayStatus.Off);
        foreach (Match range in ranges)
        {
            Add(range.Value, status, label);
        }
    }

    private void Add(string text, DayStatus status, string label)
    {
        if (TimestampReader.ReadAllDay(text)?.OrRefuse() is not { } timestamp)
        {
            return;
        }

        if (timestamp.Repeater?.Interval is not { } interval)
        {
            collector.Add(timestamp.Days, status, label);
            return;
        }

        if (interval.IsWithinDay)
        {
            throw new RefusalException($"{TypedText.Quote(text)} repeats by hours; use d, w, m or y");
        }

        var range = new RepeatingRange(timestamp.Days, interval);
        collector.Add((window, _) => range.Through(window), status, label);
    }

    [GeneratedRegex($"{Stamp}(?:-{{1,3}}{Stamp})?")]
    private static partial Regex Range();

    [GeneratedRegex(@"^\*+[ \u00A0]")]
    private static partial Regex Heading();

    [GeneratedRegex(@"^\s*#\+(?:(?<begin>begin)|end)_(?:src|example|comment|export)\b", RegexOptions.IgnoreCase)]
    private static partial Regex BlockEdge();

    [GeneratedRegex(@"^\s*(?:#(?:[ +]|$)|:(?: |$))")]
    private static partial Regex Remark();

    [GeneratedRegex(@"^(?:TODO|DONE) |^\s*(?:[-+] |:[^: ]+:)|\[#.\]|(?:SCHEDULED|DEADLINE):|CLOSED: *\[[^\]]{0,40}\]|[|\t]| :: ")]
    private static partial Regex Markup();
}
