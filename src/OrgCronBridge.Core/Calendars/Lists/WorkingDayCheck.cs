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
        isRuledOut |= status != DayStatus.Off || ranges is not [{ Length: 1 }];
        if (!isRuledOut)
        {
            rows.Add((line, ranges[0].Start, cells));
        }
    }

    public void RefuseIfFlagged(DayCollector collector)
    {
        if (FindDoubt() is { } doubt)
        {
            throw collector.Refuse(rows[0].Line, doubt);
        }
    }

    public void WarnIfFlagged(DayCollector collector)
    {
        if (FindDoubt() is { } doubt)
        {
            collector.Warn(rows[0].Line, $"every line is read as a day off, but {doubt}");
        }
    }

    private string? FindDoubt()
    {
        if (isRuledOut || rows.Count < 2)
        {
            return null;
        }

        var run = LengthOfRun();
        for (var column = 0; column < Math.Min(MostColumns, rows.Max(row => row.Cells.Length)); column++)
        {
            var values = rows.Select(row => row.Cells.ElementAtOrDefault(column) ?? "")
                .ToHashSet(StringComparer.OrdinalIgnoreCase);
            if (values.Count > 1 && IsFlag(header?.ElementAtOrDefault(column), values, run))
            {
                return Doubt(header?.ElementAtOrDefault(column), values);
            }
        }

        return null;
    }

    private static string Doubt(string? column, HashSet<string> values)
    {
        var marks = string.Join(", ", values.Take(MostKindsOfDay).Select(value => TypedText.Quote(value)));
        var (where, example) = column is null ? ("", "WORD") : ($" in the column {TypedText.Quote(column)}", "COLUMN=VALUE");
        return $"the file seems to list working days too, and it is not clear which of {marks}{where} marks a day off; "
            + $"say so with :only (\"{example}\") or :except (--only or --except in the shell)";
    }

    // How many days are listed, if they follow each other with no gap but weekends; else 0.
    private int LengthOfRun()
    {
        var days = rows.Select(row => row.Day).Distinct().Order().ToList();
        return days.Zip(days.Skip(1)).All(pair => IsNext(pair.First, pair.Second)) && days.Count > 1 ? days.Count : 0;

        static bool IsNext(LocalDate day, LocalDate next) =>
            Period.DaysBetween(day, next) is var gap && (gap == 1 || (gap == 3 && day.DayOfWeek == IsoDayOfWeek.Friday));
    }

    private bool IsFlag(string? column, HashSet<string> values, int run)
    {
        var isYesOrNo = values.All(value => YesOrNo.Of(value) is not null) && values.Any(value => YesOrNo.Of(value) == false);
        if (run == 0)
        {
            return header is null && isYesOrNo;
        }

        var hasFewKinds = values.Count <= MostKindsOfDay || values.Contains("");
        var areCodes = values.Count < run && values.All(value => value is [var code] && char.IsAsciiLetterOrDigit(code));
        return isYesOrNo || values.Overlaps(WorkLabels) || run >= MostOfYear
            || (column is not null && (areCodes || (run >= Week && hasFewKinds)))
            || (column is not null && values.Contains("") && Columns.NamesFlag(column));
    }
}
