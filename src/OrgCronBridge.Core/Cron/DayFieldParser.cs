namespace OrgCronBridge.Core.Cron;

/// <summary>Reads the two day fields, which add <c>?</c>, <c>L</c>, <c>W</c> and <c>#</c> to the common syntax.</summary>
internal static class DayFieldParser
{
    private const int MostDaysFromEnd = 30;

    public static DaysOfMonth? ReadDaysOfMonth(Token field)
    {
        if (IsAnyDay(field))
        {
            return null;
        }

        ulong days = 0, fromEnd = 0, nearDays = 0, nearFromEnd = 0;
        foreach (var item in Field.DayOfMonth.Items(field))
        {
            if (item.WithoutSuffix("W") is not { } target)
            {
                if (DaysFromEnd(item, item) is { } offset)
                {
                    fromEnd |= 1UL << offset;
                }
                else
                {
                    days |= Field.DayOfMonth.ReadItem(item);
                }
            }
            else if (DaysFromEnd(target, item) is { } offset)
            {
                nearFromEnd |= 1UL << offset;
            }
            else
            {
                nearDays |= 1UL << Field.DayOfMonth.ReadValue(target, item);
            }
        }

        return new(days, fromEnd, nearDays, nearFromEnd);
    }

    public static DaysOfWeek? ReadDaysOfWeek(Token field)
    {
        if (IsAnyDay(field))
        {
            return null;
        }

        ulong every = 0, nth = 0, last = 0;
        foreach (var item in Field.DayOfWeek.Items(field))
        {
            if (item.Is("L"))
            {
                throw Field.DayOfWeek.Refuse(item, $"a bare {item.Quoted} names no day", "use FRIL or 5L for the last Friday");
            }

            if ((item.WithoutSuffix("#L") ?? item.WithoutSuffix("L") ?? item.WithoutPrefix("L")) is { } lastOf)
            {
                last |= Weekday(lastOf, item);
            }
            else if (item.Cut('#') is (var day, { } ordinal))
            {
                nth |= ordinal.Number is { } n and >= 1 and <= DaysOfWeek.MostInMonth
                    ? Weekday(day, item) << (7 * (n - 1))
                    : throw Field.DayOfWeek.Refuse(item, $"{item.Quoted} is not allowed", "after # use 1-5 or L");
            }
            else
            {
                every |= Field.DayOfWeek.ReadItem(item);
            }
        }

        return new(every, nth, last);
    }

    private static bool IsAnyDay(Token field) => field.Is("*") || field.Is("?");

    private static ulong Weekday(Token day, Token item) => 1UL << Field.DayOfWeek.Wrap(Field.DayOfWeek.ReadValue(day, item));

    private static int? DaysFromEnd(Token day, Token item) => day.WithoutPrefix("L-") switch
    {
        null => day.Is("L") ? 0 : null,
        { Number: { } offset and <= MostDaysFromEnd } => offset,
        _ => throw Field.DayOfMonth.Refuse(item, $"{item.Quoted} is not allowed", $"after L- use 0-{MostDaysFromEnd}"),
    };
}
