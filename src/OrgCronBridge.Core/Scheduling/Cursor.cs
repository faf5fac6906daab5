namespace OrgCronBridge.Core.Scheduling;

/// <summary>Where a search begins: it is for what is strictly later.</summary>
/// <remarks>Dates and times each have their own beginning, because after midnight Org's today can still be yesterday.</remarks>
public readonly record struct Cursor(LocalDateTime ForDates, LocalDateTime ForTimes)
{
    public static Cursor After(LocalDateTime time) => new(time, time);

    public static Cursor From(LocalDateTime time) => After(time.JustBefore());

    public static Cursor From(LocalDate day) => After(day.JustBefore());

    public Cursor OrLater(Cursor other) =>
        new(LocalDateTime.Max(ForDates, other.ForDates), LocalDateTime.Max(ForTimes, other.ForTimes));
}
