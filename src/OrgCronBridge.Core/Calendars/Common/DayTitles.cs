using System.Buffers;
using System.Text.RegularExpressions;

namespace OrgCronBridge.Core.Calendars.Common;

/// <summary>What a title says of its day. Feeds from countries that work on some weekends tell those days in no other way.</summary>
internal static partial class DayTitles
{
    /// <summary>Before any title, this makes it that of a day off.</summary>
    public const string DayOff = "day off";

    // How far back a word of negation is looked for.
    private const int LongestNegation = 20;

    private static readonly string[] Worked = Words(
        "补班|補班|上班|(班)|[班]|【班】|出勤日|근무일|"
        + "working day|working saturday|working sunday|saturday working|make up workday|makeup workday|make up work day|"
        + "рабочий день|рабочая суббота|рабочее воскресенье|"
        + "робочий день|працоўны дзень|работен ден|жұмыс күні|"
        + "ngày làm việc|làm bù|áthelyezett munkanap|pārceltā darba diena|dzień pracujący|zi lucrătoare|día laborable|journée travaillée");

    private static readonly string[] MakeUp = Words("补班|補班|上班|làm bù|working day on weekend|is a working day");

    // In a longer title, these are parts of other words and names.
    private static readonly string[] WorkedIfAlone = Words("班|工作日|work|worked|working|workday|work day|рабочий|arbeitstag");

    // One publisher writes 调休 for the day that is worked, and another for the day that is given for it.
    private static readonly string[] PerhapsWorked =
        Words("调休|調休|工作日|workday|work day|makeup day|make up day|office open|munkanap|arbeitstag");

    private static readonly string[] Shortened = Words("сокращённый|сокращенный|предпраздничный");

    private static readonly string[] Off = Words(
        "假|休息|(休)|holiday|day off|closed|no school|break|vacation|ferien|feiertag|vacances|"
        + "férié|feriado|festivo|выходн|праздни|nghỉ|تعطیل");

    private static readonly string[] Moved = Words("moved|swapped|in lieu|in exchange|перенес|перенёс|перенос");
    private static readonly string[] OffIfFirst = Words($"{DayOff}|выходной|нерабочий");

    // Most titles have none of these, which is quick to find out.
    private static readonly SearchValues<string> AnyOfWork =
        SearchValues.Create([.. Worked, .. WorkedIfAlone, .. PerhapsWorked, .. Shortened], StringComparison.Ordinal);

    /// <param name="days">The first that the title is given to.</param>
    public static DayStatus StatusOf(string? title, DateInterval days)
    {
        var text = Fold(title);
        if (!text.ContainsAny(AnyOfWork) || Array.Exists(OffIfFirst, word => text.StartsWith(word, StringComparison.Ordinal)))
        {
            return DayStatus.Off;
        }

        var isOnWeekend = IsOnWeekend(days);
        if (SaysAsWord(text, Shortened))
        {
            return isOnWeekend ? DayStatus.SaidToBeWorked : DayStatus.Other;
        }

        if (SaysAsWord(text, Worked) || WorkedIfAlone.Contains(text))
        {
            // Of two days that are swapped, each may name the other. The one that is worked is on the weekend.
            var mayBeOff = Says(text, Off) || Says(text, Moved) || days.Length > 1 || text.Any(char.IsDigit);
            return (isOnWeekend || !mayBeOff) && !NamesOtherWorkedDay(text, days) ? DayStatus.SaidToBeWorked : DayStatus.Off;
        }

        return isOnWeekend && SaysAsWord(text, PerhapsWorked) && !Says(text, Off) ? DayStatus.PerhapsWorked : DayStatus.Off;
    }

    /// <summary>Whether a description tells of a weekend day that is worked in return.</summary>
    public static bool SpeaksOfMakeUpDay(string text) => Says(Fold(text), MakeUp);

    public static bool SpeaksOfDayOff(string? text) => Says(Fold(text), Off);

    public static bool IsOnWeekend(DateInterval days) =>
        days.Length <= 2 && days.Start.DayOfWeek >= IsoDayOfWeek.Saturday && days.End.DayOfWeek >= IsoDayOfWeek.Saturday;

    private static string[] Words(string words) => Fold(words).Split('|');

    private static string Fold(string? text) => WordFilter.Fold(text ?? "").Replace('-', ' ').Trim();

    private static bool Says(string text, string[] words) => Array.Exists(words, word => Affirms(text, word, asWord: false));

    // "Networking day" is no working day. Chinese has no spaces between words.
    private static bool SaysAsWord(string text, string[] words) =>
        Array.Exists(words, word => Affirms(text, word, asWord: char.IsUpper(word[0])));

    private static bool Affirms(string text, string word, bool asWord)
    {
        var at = text.IndexOf(word, StringComparison.Ordinal);
        return at >= 0
            && !(asWord && at > 0 && char.IsUpper(text[at - 1]))
            && !NoBefore().IsMatch(text.AsSpan(Math.Max(0, at - LongestNegation)..at))
            && !NoAfter().IsMatch(text.AsSpan(at + word.Length));
    }

    private static bool NamesOtherWorkedDay(string text, DateInterval days) => DateBeforeWork().Match(text) is { Success: true } date
        && !days.Any(day => date.Groups["day"].Value.TrimStart('0') == $"{day.Day}");

    // A teachers' working day is a day off for the pupils, and "the next working day" is another day.
    [GeneratedRegex(
        @"(?:\b(?:NON|NO|NOT|НЕ|НЯ|KHÔNG|NEM|TEACHERS?|STAFF|FREE|NEXT|FOLLOWING|PREVIOUS|PRECEDING|FIRST|LAST)"
            + """|N"T)(?:"S?)? *(?:(?:AN?|LONGER A|ЯВЛЯЕТСЯ|PHẢI) )?$"""
            + @"|[不无無免停非]\p{L}{0,2}$")]
    private static partial Regex NoBefore();

    [GeneratedRegex("^日?(?: *[:=?,] *(?:NO|FALSE|НЕТ|否)$| OFF\\b| CANCEL|取消)")]
    private static partial Regex NoAfter();

    // "春节放假，1月26日上班"
    [GeneratedRegex("[0-9][月/](?<day>[0-9]{1,2})[^0-9]{0,8}班")]
    private static partial Regex DateBeforeWork();
}
