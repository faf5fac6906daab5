using System.Text;
using OrgCronBridge.Core.Calendars;
using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Tests;

/// <summary>Short ways to write files of days off, and what they give.</summary>
internal static class GivenDays
{
    public static DaysOff Read(string text, string name = "days", WordFilter? words = null) =>
        CalendarFile.Read(Encoding.UTF8.GetBytes(text), name, words);

    /// <summary>The days off of 2026 and 2027, with no year for 2026. A worked day has a plus.</summary>
    public static string List(DaysOff days) => string.Join(' ', new DateInterval(Given.Day("2026-01-01"), Given.Day("2027-12-31"))
        .Where(day => days.Contains(day) || days.IsWorked(day))
        .Select(day => (days.IsWorked(day) ? "+" : "") + Given.Text(day.AtMidnight())[(day.Year == 2026 ? 5 : 0)..]));

    public static string[] Warnings(DaysOff days) => [.. days.Warnings(Given.Day("2026-01-01"))];

    public static string Refusal(Func<DaysOff> read) => Assert.Throws<RefusalException>(() => List(read())).Message;

    /// <summary>A bar ends a line, and two end an event.</summary>
    public static string Ics(string events, string head = "") =>
        $"BEGIN:VCALENDAR|{head}BEGIN:VEVENT|{events.Replace("||", "|END:VEVENT|BEGIN:VEVENT|")}|END:VEVENT|END:VCALENDAR|"
            .Replace("|", "\r\n");
}
