using OrgCronBridge.Core.Calendars.Common;

using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Lines;

/// <summary>The names of months and days. Any letter case will do.</summary>
internal static class DateWords
{
    // From Monday. After English come German, French, Spanish, Italian, Dutch, Russian, Japanese, Chinese and Korean.
    private static readonly HashSet<string>[] DayNames =
    [
        WordSet.Of("mon|monday|mo|montag|lun|lundi|lunes|lunedì|ma|maandag|пн|月|月曜日|一|周一|星期一|월"),
        WordSet.Of("tue|tuesday|tues|di|dienstag|mar|mardi|martes|martedì|dinsdag|вт|火|火曜日|二|周二|星期二|화"),
        WordSet.Of("wed|wednesday|mi|mittwoch|mer|mercredi|mié|miércoles|mercoledì|wo|woensdag|ср|水|水曜日|三|周三|星期三|수"),
        WordSet.Of("thu|thursday|thur|thurs|do|donnerstag|jeu|jeudi|jue|jueves|gio|giovedì|donderdag|чт|木|木曜日|四|周四|星期四|목"),
        WordSet.Of("fri|friday|fr|freitag|ven|vendredi|vie|viernes|venerdì|vr|vrijdag|пт|金|金曜日|五|周五|星期五|금"),
        WordSet.Of("sat|saturday|sa|samstag|sam|samedi|sáb|sábado|sab|sabato|za|zaterdag|сб|土|土曜日|六|周六|星期六|토"),
        WordSet.Of("sun|sunday|so|sonntag|dim|dimanche|dom|domingo|domenica|zo|zondag|вс|日|日曜日|周日|星期日|일"),
    ];

    public static bool IsDayName(string word) => Array.Exists(DayNames, names => names.Contains(word));

    public static bool IsNameOf(string word, LocalDate day) => DayNames[(int)day.DayOfWeek - 1].Contains(word);

    public static bool IsEnglishDayName(string word) => IndexOfName(CalendarNames.Weekdays, word) >= 0;

    /// <summary>The number of a month that is named in English; else 0.</summary>
    public static int MonthNumber(string word) => IndexOfName(CalendarNames.Months, word) + 1;

    // A name may be given in full, or by its first three letters or more.
    private static int IndexOfName(string[] names, string word) =>
        word.Length < 3 ? -1 : Array.FindIndex(names, name => name.StartsWith(word, StringComparison.OrdinalIgnoreCase));
}
