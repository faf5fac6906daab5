using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Calendars.Lines;
using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Calendars.Lists;

/// <summary>The lines that <c>days-off</c> prints, which read back as the same days.</summary>
public static class PrintedList
{
    // To releases that know no worked days, this begins a comment.
    private const string WorkedMark = "# worked: ";

    public static List<string> Lines(DaysOff days, int year) =>
        [.. new DateInterval(new(year, 1, 1), WallTime.EndOfYear(year))
            .Where(day => days.Contains(day) || days.IsWorked(day))
            .Select(day => (days.IsWorked(day) ? WorkedMark : "") + Line(day, days.LabelOf(day) ?? "", days.IsWorked(day)))];

    /// <summary>A comment that only begins in the same way is passed over.</summary>
    internal static void ReadWorkedDays(List<Line> lines, DayCollector collector)
    {
        foreach (var text in lines.Select(line => line.Text.TrimStart()))
        {
            if (text.StartsWith(WorkedMark, StringComparison.Ordinal) && LeadingDates.Read(text[WorkedMark.Length..]) is { } days)
            {
                collector.Add(days.Ranges, new(days.Label, days.Label) { Marked = DayStatus.Worked });
            }
        }
    }

    // A label that would be read as more dates, or as the title of a worked day, gets some words before it.
    private static string Line(LocalDate day, string label, bool isWorked)
    {
        var date = day.ToString("uuuu-MM-dd ddd", System.Globalization.CultureInfo.InvariantCulture);
        var readsBack = DayLineReader.ReadIfClear($"{date} {label}") is { Ranges: [{ Length: 1 } only] }
            && (isWorked || DayTitles.StatusOf(label, only) == DayStatus.Off);
        return readsBack ? $"{date} {label}" : $"{date} {(isWorked ? "working day" : DayTitles.DayOff)}: {label}";
    }
}
