using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Cron;

/// <summary>A weekend written as a day-of-week field, such as <c>FRI,SAT</c>.</summary>
public static class WeekendText
{
    public static Weekend Read(string text)
    {
        var field = new Token(text, TypedText.Plain(text), 0, text.Length).Trim();
        return field.Length == 0 || field.Is("none") ? new(0) : Weekend.Of(Field.DayOfWeek.ReadSet(field).Members());
    }
}
