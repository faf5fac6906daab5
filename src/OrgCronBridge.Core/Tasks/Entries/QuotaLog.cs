using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Tasks.Entries;

/// <summary>A quota, with the days on which its task was done.</summary>
internal sealed record QuotaLog(Quota Quota, IReadOnlySet<LocalDate> Done)
{
    public QuotaLog With(LocalDate day) => this with { Done = Done.Append(day).ToHashSet() };

    /// <summary>How many days were done in the period of a day, that day included.</summary>
    public int DoneBy(LocalDate day) => new DateInterval(Quota.PeriodOf(day).Start, day).Count(Done.Contains);

    /// <summary>The last day on which the task rests after a day: that day itself, or the period's last once the quota is met.</summary>
    public LocalDate RestsThrough(LocalDate day) => IsMetBy(day) ? Quota.PeriodOf(day).End : day;

    public bool IsMetBy(LocalDate day) => DoneBy(day) >= Quota.Days;
}
