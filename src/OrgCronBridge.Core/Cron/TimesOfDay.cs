using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Cron;

/// <summary>The hour, minute and second fields. Times are seconds since midnight.</summary>
internal readonly record struct TimesOfDay(ulong Hours, ulong Minutes, ulong Seconds)
{
    public const int None = -1;

    public static TimesOfDay Midnight => new(1, 1, 1);

    public int First => At(Hours.FirstFrom(0), Minutes.FirstFrom(0), Seconds.FirstFrom(0));

    public int After(int time)
    {
        var (hour, minute, second) = (time / 3600, time / 60 % 60, time % 60);
        if (Hours.Has(hour))
        {
            if (Minutes.Has(minute) && Seconds.FirstFrom(second + 1) is var laterSecond and not Bits.None)
            {
                return At(hour, minute, laterSecond);
            }

            if (Minutes.FirstFrom(minute + 1) is var laterMinute and not Bits.None)
            {
                return At(hour, laterMinute, Seconds.FirstFrom(0));
            }
        }

        return Hours.FirstFrom(hour + 1) is var laterHour and not Bits.None
            ? At(laterHour, Minutes.FirstFrom(0), Seconds.FirstFrom(0))
            : None;
    }

    private static int At(int hour, int minute, int second) => (hour * 3600) + (minute * 60) + second;
}
