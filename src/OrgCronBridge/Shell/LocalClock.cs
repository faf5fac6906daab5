using NodaTime.TimeZones;

namespace OrgCronBridge.Shell;

/// <summary>The shell's local time, as <c>TZ</c> has it.</summary>
internal static class LocalClock
{
    public static LocalDateTime Now() => LocalDateTime.FromDateTime(DateTime.Now).With(TimeAdjusters.TruncateToSecond);

    public static DateTimeZone Zone() => BclDateTimeZone.ForSystemDefault();
}
