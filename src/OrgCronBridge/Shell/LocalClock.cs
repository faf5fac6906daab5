using NodaTime.TimeZones;
using OrgCronBridge.Core;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Shell;

/// <summary>The shell's local time, as <c>TZ</c> has it.</summary>
/// <remarks>.NET follows TZ only where it names a zone file, and never on Windows. Anything else it takes for UTC.</remarks>
internal static class LocalClock
{
    public static LocalDateTime Now()
    {
        var now = OtherZone() is { } zone
            ? SystemClock.Instance.GetCurrentInstant().InZone(zone).LocalDateTime
            : LocalDateTime.FromDateTime(DateTime.Now);
        return now.With(TimeAdjusters.TruncateToSecond);
    }

    public static DateTimeZone Zone() => OtherZone() ?? BclDateTimeZone.ForSystemDefault();

    // Null where .NET has the right zone already.
    private static DateTimeZone? OtherZone()
    {
        if (Environment.GetEnvironmentVariable("TZ") is not { } setting)
        {
            return null;
        }

        var name = setting is [':', .. var rest] ? rest : setting;
        if (name is "")
        {
            return DateTimeZone.Utc;
        }

        if (!OperatingSystem.IsWindows() && IsZoneFile(name))
        {
            return null;
        }

        // Asked for UTC+03, Noda Time would make up a zone in the east. POSIX counts westwards.
        var named = DateTimeZoneProviders.Tzdb;
        return named.Ids.Contains(name) ? named[name] : PosixZone.Parse(name) ?? throw Unreadable(setting);
    }

    private static bool IsZoneFile(string name)
    {
        try
        {
            var folder = Environment.GetEnvironmentVariable("TZDIR") ?? "/usr/share/zoneinfo";
            using var file = File.OpenRead(Path.Combine(folder, name));
            Span<byte> start = stackalloc byte[4];
            file.ReadExactly(start);
            return start.SequenceEqual("TZif"u8);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private static RefusalException Unreadable(string setting) => new(
        $"the environment variable TZ is {TypedText.Quote(setting)}, which is not a time zone; "
        + "use a name such as Asia/Tokyo or a POSIX zone such as JST-9, or unset it");
}
