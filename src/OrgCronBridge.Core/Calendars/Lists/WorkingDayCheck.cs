using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Lists;

/// <summary>Notices a file that lists working days too, with a mark that was not understood. Every day would be off.</summary>
/// <param name="header">Null for a list that has none.</param>
internal sealed class WorkingDayCheck(string[]? header)
{
    private const int Week = 7;
    private const int MostOfYear = 250;
    private const int MostKindsOfDay = 4;
    private const int MostColumns = 50;

    private static readonly HashSet<string> WorkLabels = WordSet.Of(
        "work|workday|work day|working|working day|weekday|business day|trading day|school day|open|on|normal|regular|ordinary|"
        + "arbeitstag|werktag|ouvré|laborable|рабочий|рабочий день|工作日|上班|班|平日|평일");

    private readonly List<(int Line, LocalDate Day, string[] Cells)> rows = [];
    private bool isRuledOut;

    public void Add(int line, List<DateInterval> ranges, string[] cells, DayStatus status)
    {
        // A day that is not off shows that the file's flag or the user's words have told the days apart.
        // A table of every day has one day in each row.
        isRuledOut |= status != DayStatus.Off || ranges is not [{ Length: 1 }];
        if (!isRuledOut)
        {
            rows.Add((line, ranges[0].Start, cells));
        }
    }

    /// <summary>What to tell the user, if a column seems to mark some of the rows as working days.</summary>
    public (int Line, string Message)? FindDoubt()
    {
        if (isRuledOut || rows.Count < 2)
        {
            return null;
        }

        var daysInARow = CountDaysInARow();
        var width = Math.Min(MostColumns, rows.Max(row => row.Cells.Length));
        for (var column = 0; column < width; column++)
        {
            var name = header?.ElementAtOrDefault(column);
            var values = rows.Select(row => row.Cells.ElementAtOrDefault(column) ?? "").ToHashSet(StringComparer.OrdinalIgnoreCase);
            if (values.Count > 1 && SeemsToBeFlag(name, values, daysInARow))
            {
                return (rows[0].Line, Message(name, values));
            }
        }

        return null;
    }

    private static bool AreYesAndNo(HashSet<string> values) =>
        values.All(value => YesOrNo.Of(value) is not null) && values.Any(value => YesOrNo.Of(value) == false);

    private static string Message(string? column, HashSet<string> values)
    {
        var marks = string.Join(", ", values.Take(MostKindsOfDay).Select(value => TypedText.Quote(value)));
        var where = column is null ? "" : $" in the column {TypedText.Quote(column)}";
        var example = column is null ? "WORD" : "COLUMN=VALUE";
        return $"the file seems to list working days too, and it is not clear which of {marks}{where} marks a day off; "
            + $"say which, as with :only (\"{example}\") {FileFormats.PlaceOfWords}";
    }

    // How many days are listed, if they follow each other with no gap but weekends; else 0.
    private int CountDaysInARow()
    {
        var days = rows.Select(row => row.Day).Distinct().Order().ToList();
        return days.Count > 1 && days.Zip(days.Skip(1)).All(pair => IsNext(pair.First, pair.Second)) ? days.Count : 0;

        static bool IsNext(LocalDate day, LocalDate next)
        {
            var gap = Period.DaysBetween(day, next);
            return gap == 1 || (gap == 3 && day.DayOfWeek == IsoDayOfWeek.Friday);
        }
    }

    private bool SeemsToBeFlag(string? column, HashSet<string> values, int daysInARow)
    {
        // Scattered days are what a list of days off looks like. Only a yes or no that no header explains is suspect there.
        if (daysInARow == 0)
        {
            return header is null && AreYesAndNo(values);
        }

        if (AreYesAndNo(values) || values.Overlaps(WorkLabels) || daysInARow >= MostOfYear)
        {
            return true;
        }

        // The weaker signs count only in a column that has a name.
        if (column is null)
        {
            return false;
        }

        // "W", "W", "H".
        var areCodes = values.Count < daysInARow && values.All(value => value is [var code] && char.IsAsciiLetterOrDigit(code));
        var hasBlanks = values.Contains("");
        var hasFewKindsForAWeek = daysInARow >= Week && (values.Count <= MostKindsOfDay || hasBlanks);

        // A column "Holiday" that has a name on the days off, and nothing on the others.
        var namesOnlySomeDays = hasBlanks && new ColumnName(column).IsFlag;
        return areCodes || hasFewKindsForAWeek || namesOnlySomeDays;
    }
}
