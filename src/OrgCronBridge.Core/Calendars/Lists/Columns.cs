using System.Text.RegularExpressions;
using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Calendars.Lines;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Lists;

/// <summary>Which column of a table holds what, as told by its header and its values.</summary>
internal sealed partial class Columns
{
    private static readonly HashSet<string> StartWords = WordSet.Of(
        "start|starts|starting|begin|begins|beginning|from|first|dtstart|von|ab|beginn|anfang|début|debut|du|desde|inicio|início|"
        + "inizio|dal|van|od|начало|开始|開始|시작");

    private static readonly HashSet<string> EndWords = WordSet.Of(
        "end|ends|ending|to|until|till|through|thru|last|finish|dtend|bis|ende|fin|au|hasta|fim|fine|al|tot|eind|einde|slut|do|"
        + "конец|окончание|结束|終了|종료");

    private static readonly HashSet<string> BookkeepingWords = WordSet.Of("created|updated|modified|added|published|dtstamp");
    private static readonly HashSet<string> LengthNames = WordSet.Of("days|duration|length|number of days|tage|dauer|jours");

    private static readonly HashSet<string> LabelWords = WordSet.Of(
        "name|title|summary|subject|label|holiday|event|occasion|description|bezeichnung|nom|nombre|nome|名称|名稱|備註");

    private static readonly HashSet<string> OffNames = WordSet.Of(
        "off|day off|off day|dayoff|holiday|isholiday|public holiday|bank holiday|closed|non working|non working day|"
        + "feiertag|frei|férié|ferie|festivo|feriado|выходной|是否放假|休日|all day|all day event");

    private static readonly HashSet<string> WorkNames = WordSet.Of(
        "work|workday|isworkday|work day|working|working day|workingday|business day|trading day|open|arbeitstag|是否上班|工作日");

    private readonly CsvTable table;
    private readonly string[][] names;

    public Columns(CsvTable table)
    {
        (this.table, names) = (table, Array.ConvertAll(table.Header.Cells, WordsOf));
        Dated = [.. All.Where(column => table.Rows.Exists(row => CsvTable.IsDate(row[column])))];
        (Start, End) = FindDays();
        Flags = [.. All
            .Where(column => Meaning(NameOf(column)) is not null && HoldsYesAndNo(column))
            .Select(column => (column, Meaning(NameOf(column)) == true))];
        var worded = All.Except([.. Dated, .. Flags.Select(flag => flag.Column)]).Where(HasWords).ToArray();
        Label = worded.OrderBy(column => !Has(column, LabelWords)).Cast<int?>().FirstOrDefault();
        Length = End is null ? All.Cast<int?>().FirstOrDefault(column => LengthNames.Contains(NameOf(column!.Value))) : null;
        EndTime = All.Cast<int?>().FirstOrDefault(column => column != End && NameOf(column!.Value) == "end time");
    }

    /// <summary>The columns that hold dates.</summary>
    public int[] Dated { get; }

    public int Start { get; }

    public int? End { get; }

    public int? EndTime { get; }

    public int? Label { get; }

    /// <summary>A number of days, in a table that has no end.</summary>
    public int? Length { get; }

    /// <summary>The columns of yes and no, each with the value that means a day off.</summary>
    public (int Column, bool Off)[] Flags { get; }

    /// <summary>Whether the end is the day after the last, as in iCalendar.</summary>
    public bool EndIsExclusive => End is { } end && names[end].Any(word => word is "dtend" or "exclusive");

    private IEnumerable<int> All => Enumerable.Range(0, names.Length);

    /// <summary>For a header whose columns are set apart by nothing but spaces.</summary>
    public static bool NamesStartAndEnd(string header) =>
        WordsOf(header) is var words && words.SkipWhile(word => !StartWords.Contains(word)).Any(EndWords.Contains);

    /// <summary>Whether a column's name, such as Holiday or Workday, asks for a yes or a no.</summary>
    public static bool NamesFlag(string name) => Meaning(NameOf(WordsOf(name))) is not null;

    private static string NameOf(string[] words) => string.Join(' ', words.Where(word => word is not ("is" or "flag")));

    // The value that means a day off.
    private static bool? Meaning(string name) => OffNames.Contains(name) ? true : WorkNames.Contains(name) ? false : null;

    // "startDate", "START_DATE" and "Startdatum" all give "start" first.
    private static string[] WordsOf(string name) =>
        [.. WordBreak().Split(name).Where(word => word != "").Select(word => word.ToLowerInvariant())];

    private (int Start, int? End) FindDays()
    {
        var dated = Dated.Length > 1 ? Array.FindAll(Dated, column => !Has(column, BookkeepingWords)) : Dated;
        var ends = All.Where(column => Has(column, EndWords) && (dated.Contains(column) || IsOnlyAnEnd(column))).ToArray();
        return (dated.Except(ends).ToArray(), ends) switch
        {
            ([var day], []) => (day, null),
            ([var start], [var end]) => (start, end),
            ([], [var day]) when !All.Any(column => Has(column, StartWords)) => (day, null),
            _ => throw new RefusalException(
                $"it is not clear which dates are the days off in the columns {Quote(Dated)}; "
                + "keep one column of dates, or name two Start and End"),
        };
    }

    private string Quote(int[] columns) =>
        string.Join(", ", columns.Take(4).Select(column => TypedText.Quote(table.Header[column])));

    private bool Has(int column, HashSet<string> words) => names[column].Any(words.Contains);

    // Such a column must hold dates, even if none of its values can be read as one. Times of day are another matter.
    private bool IsOnlyAnEnd(int column) =>
        names[column] is [_] or [_, "date" or "datum"]
        && !table.Rows.Exists(row => row[column].Contains(':', StringComparison.Ordinal));

    private bool HoldsYesAndNo(int column) =>
        table.Rows.TrueForAll(row => YesOrNo.Of(row[column]) is not null) && table.Rows.Exists(row => row[column] != "");

    private bool HasWords(int column) =>
        !names[column].Contains("id")
        && table.Rows.Exists(row => row[column].Any(char.IsLetter) && !DateWords.IsDayName(row[column]));

    private string NameOf(int column) => NameOf(names[column]);

    [GeneratedRegex(@"\P{L}+|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=(?i:date|datum)$|日期$)|(?<=[始了])(?=日)|(?<=[작료])(?=일)")]
    private static partial Regex WordBreak();
}
