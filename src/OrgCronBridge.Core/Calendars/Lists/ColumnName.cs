using System.Text.RegularExpressions;
using OrgCronBridge.Core.Calendars.Common;

namespace OrgCronBridge.Core.Calendars.Lists;

/// <summary>What a cell of a header says of its column.</summary>
internal sealed partial class ColumnName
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

    private static readonly HashSet<string> KindWords = WordSet.Of(
        "type|kind|category|categories|status|holidaycategory|typ|art|kategorie|tipo|тип|статус|类型|類型|類別");

    private static readonly HashSet<string> RegionWords = WordSet.Of(
        "country|countries|region|regions|state|states|province|territory|canton|county|counties|district|division|subdivision|city|"
        + "location|zone|zones|académie|académies|land|bundesland|kanton|pays|país|estado|регион|地区");

    // A day that is no holiday may still be free, as an ordinary Sunday is. One that is not off is worked.
    private static readonly HashSet<string> HolidayNames = WordSet.Of(
        "holiday|isholiday|public holiday|bank holiday|feiertag|férié|ferie|festivo|feriado");

    private static readonly HashSet<string> OffNames = WordSet.Of(
        "off|day off|off day|dayoff|isoffday|closed|non working|non working day|frei|выходной|是否放假|休日");

    private static readonly HashSet<string> WorkNames = WordSet.Of(
        "work|workday|isworkday|work day|working|working day|workingday|business day|trading day|open|worked|arbeitstag|"
        + "рабочий|рабочий день|是否上班|是否补班|上班|补班|補班|工作日");

    // In small letters. "startDate", "START_DATE" and "Startdatum" all give "start" first.
    private readonly string[] words;

    // The words together. "is_holiday" and "Holiday flag" both give "holiday".
    private readonly string name;

    public ColumnName(string cell)
    {
        words = [.. WordBreak().Split(cell).Where(word => word != "").Select(word => word.ToLowerInvariant())];
        name = string.Join(' ', words.Where(word => word is not ("is" or "flag")));
    }

    public bool IsStart => words.Any(StartWords.Contains);

    public bool IsEnd => words.Any(EndWords.Contains);

    /// <summary>For a whole header whose columns are set apart by nothing but spaces.</summary>
    public bool HasStartThenEnd => words.SkipWhile(word => !StartWords.Contains(word)).Any(EndWords.Contains);

    /// <summary>One word, with at most "date" after it: "End date", but not "Last name".</summary>
    public bool IsOneWord => words is [_] or [_, "date" or "datum"];

    /// <summary>Whether an end is the day after the last, as in iCalendar.</summary>
    public bool IsExclusive => words.Any(word => word is "dtend" or "exclusive");

    public bool IsStartTime => name == "start time";

    public bool IsEndTime => name == "end time";

    public bool IsAllDay => name is "all day" or "all day event";

    /// <summary>Such as "Last updated", whose dates are no days off.</summary>
    public bool IsBookkeeping => words.Any(BookkeepingWords.Contains);

    /// <summary>A number of days.</summary>
    public bool IsLength => LengthNames.Contains(name);

    public bool IsLabel => words.Any(LabelWords.Contains);

    public bool IsId => words.Contains("id");

    /// <summary>Whether it asks for a yes or a no, as "Holiday" and "Working day" do.</summary>
    public bool IsFlag => YesMeansOff || WorkNames.Contains(name);

    public bool YesMeansOff => OffNames.Contains(name) || HolidayNames.Contains(name);

    /// <summary>For a flag: whether a day that it does not give off is worked.</summary>
    public bool TellsWorkedDays => !HolidayNames.Contains(name);

    /// <summary>Such as "Type", whose values say what sort of day each is.</summary>
    public bool IsKind => words.Any(KindWords.Contains) || WorkNames.Contains(name);

    public bool IsRegion => words.Any(RegionWords.Contains);

    [GeneratedRegex(@"\P{L}+|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=(?i:date|datum)$|日期$)|(?<=[始了])(?=日)|(?<=[작료])(?=일)")]
    private static partial Regex WordBreak();
}
