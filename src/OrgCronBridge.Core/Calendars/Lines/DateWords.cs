namespace OrgCronBridge.Core.Calendars.Lines;

/// <summary>The words that publishers put between dates, in plain characters. Any letter case will do.</summary>
internal static class DateWords
{
    private static readonly string[] EnglishMonths =
        "january february march april may june july august september october november december".Split(' ');

    // From Monday. After English come German, French, Spanish, Italian, Dutch, Russian, Japanese, Chinese and Korean.
    private static readonly HashSet<string>[] DayNames =
    [
        Set("mon|monday|mo|montag|lun|lundi|lunes|lunedì|ma|maandag|пн|月|月曜日|一|周一|星期一|월"),
        Set("tue|tuesday|tues|di|dienstag|mar|mardi|martes|martedì|dinsdag|вт|火|火曜日|二|周二|星期二|화"),
        Set("wed|wednesday|mi|mittwoch|mer|mercredi|mié|miércoles|mercoledì|wo|woensdag|ср|水|水曜日|三|周三|星期三|수"),
        Set("thu|thursday|thur|thurs|do|donnerstag|jeu|jeudi|jue|jueves|gio|giovedì|donderdag|чт|木|木曜日|四|周四|星期四|목"),
        Set("fri|friday|fr|freitag|ven|vendredi|vie|viernes|venerdì|vr|vrijdag|пт|金|金曜日|五|周五|星期五|금"),
        Set("sat|saturday|sa|samstag|sam|samedi|sáb|sábado|sab|sabato|za|zaterdag|сб|土|土曜日|六|周六|星期六|토"),
        Set("sun|sunday|so|sonntag|dim|dimanche|dom|domingo|domenica|zo|zondag|вс|日|日曜日|周日|星期日|일"),
    ];

    public static HashSet<string> RangeConnectors { get; } = Set(
        "-|--|---|..|...|…|~|〜|to|until|till|til|through|thru|up to|up to and including|bis|bis zum|bis einschließlich|"
        + "au|à|jusqu\"au|al|hasta|até|t/m|tot en met|по|至|到|から");

    public static HashSet<string> ListConnectors { get; } = Set("&|+|and|und|et|y|e|en|och|og|и|和|及");

    public static HashSet<string> Set(string words) => new(words.Split('|'), StringComparer.OrdinalIgnoreCase);

    public static bool IsDayName(string word) => Array.Exists(DayNames, names => names.Contains(word));

    public static bool IsNameOf(string word, LocalDate day) => DayNames[(int)day.DayOfWeek - 1].Contains(word);

    public static bool IsEnglishDayName(string word) =>
        word.Length >= 3 && Enum.GetNames<DayOfWeek>().Any(name => name.StartsWith(word, StringComparison.OrdinalIgnoreCase));

    /// <summary>The number of a month that is named in English, in full or by three letters or more; else 0.</summary>
    public static int MonthNumber(string word) => word.Length < 3
        ? 0
        : Array.FindIndex(EnglishMonths, name => name.StartsWith(word, StringComparison.OrdinalIgnoreCase)) + 1;
}
