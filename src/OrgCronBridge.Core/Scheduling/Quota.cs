using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Scheduling;

/// <summary>"3 times a week": on how many days of each week or month a task is to be done. Its pattern says on which it may be.</summary>
public sealed record Quota(int Days, bool IsMonthly)
{
    /// <summary>For where there is no task, and so no log.</summary>
    public const string NeedsTask =
        "a quota, such as \"3 times a week\", has no dates of its own and needs a task to tick; name the days instead";

    public string Noun => IsMonthly ? "month" : "week";

    /// <summary>The month that holds a day, or its week from Monday.</summary>
    public DateInterval PeriodOf(LocalDate day) => new Spans(IsMonthly ? CalendarSpan.Month : CalendarSpan.Week).Around(day);
}
