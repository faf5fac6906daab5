using NodaTime.Text;

namespace OrgCronBridge.Rpc.Requests;

/// <summary>A wall-clock time as the protocol writes it: <c>2026-03-06T09:00:00</c>.</summary>
internal static class IsoTime
{
    /// <summary>Null if the text is no such time, or one before the year 1.</summary>
    public static LocalDateTime? Parse(string text)
    {
        var parsed = LocalDateTimePattern.GeneralIso.Parse(text);
        return parsed.Success && parsed.Value.Year > 0 ? parsed.Value : null;
    }

    public static string Format(LocalDateTime time) => LocalDateTimePattern.GeneralIso.Format(time);
}
