using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Views;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks.Occurrences;

/// <summary>The occurrence of the main rule that a command is to act on.</summary>
/// <param name="IsPresent">Whether it is the one that a task's timestamp shows. An event has no such occurrence.</param>
public sealed record Pick(Timestamp Stamp, bool IsPresent)
{
    /// <summary>Whether the user pointed at it by its day, and that is still to come.</summary>
    internal bool IsForLaterDay { get; private init; }

    /// <summary>A task's present occurrence, or an event's next.</summary>
    public static Pick Nearest(Schedule schedule)
    {
        if (schedule.Main.IsEvent)
        {
            return new(NextOfEvent(schedule) ?? throw new RefusalException("the event has no occurrence left"), IsPresent: false);
        }

        return new(
            schedule.Main.Stamp ?? throw new RefusalException("the task has no date; M-x org-repeat-by-cron-align gives it one"),
            IsPresent: true);
    }

    /// <summary>The one on a date that the user gave. That needs a time only if the day has several.</summary>
    public static Pick Named(Schedule schedule, string text)
    {
        var date = ListedDates.ReadDate(text).OrRefuse();
        var picks = OnDay(schedule, date.Day).Where(pick => date.Time is null || pick.Stamp.Time is null || pick.Stamp.Time == date.Time);
        return picks.Take(2).ToArray() switch
        {
            [] => throw NoneOn(date),
            [var only] => only,
            var several => Array.Find(several, pick => pick.Stamp.Time == date.Time) ?? throw new RefusalException(
                $"there are several occurrences on {date.Bare}; give a time too, as in {ListedDate.Of(several[0].Stamp).Text}"),
        };
    }

    /// <summary>The first of a day that has several, if a date names all of that day.</summary>
    public static Pick? FirstOfWholeDay(Schedule schedule, string text) =>
        ListedDates.ReadDate(text).OrRefuse() is { Time: null } date && OnDay(schedule, date.Day) is [var first, _, ..] ? first : null;

    /// <summary>The first of a break. One that has begun takes an overdue task with it.</summary>
    public static Pick FirstOfBreak(Schedule schedule, LocalDate first, LocalDate last)
    {
        if (first <= schedule.Situation.Today)
        {
            return Nearest(schedule);
        }

        var (from, through) = (DateText.Format(first), DateText.Format(last));
        if (last < first)
        {
            throw new RefusalException($"the break would end on {through}, before it begins on {from}");
        }

        return new DateInterval(first, last).SelectMany(day => OnDay(schedule, day)).FirstOrDefault(pick => pick.Stamp.Day >= first)
            ?? throw new RefusalException($"there is nothing to pause from {from} through {through}");
    }

    /// <summary>The one that a line of the agenda stands for.</summary>
    /// <param name="line">The line's day, and any time. That may be one which Org found in the heading.</param>
    /// <param name="field">The timestamp that the line is for. Null for any other in the entry's text.</param>
    public static Pick OnLine(Schedule schedule, Timestamp line, EntryField? field)
    {
        var main = schedule.Main;
        var today = schedule.Situation.Today;
        if (!main.IsEvent && line.Day <= today)
        {
            // The line of a habit that is overdue has its old time.
            var isOverdueHabit = schedule.Entry.IsHabit == true && main.Stamp?.Day != today;
            var hasOnlyOneLine = line.Day < today || field != main.StampField || isOverdueHabit;
            var later = hasOnlyOneLine || line.Time is null ? null : OnDay(schedule, today).Find(pick => pick.Stamp.Time == line.Time);
            return later ?? Nearest(schedule);
        }

        var picks = field == main.StampField ? OnDay(schedule, line.Day) : ByOtherTimestamp(schedule, line.Day, field);
        return picks.Find(pick => pick.Stamp.Time == line.Time) ?? picks.FirstOrDefault() ?? throw NoneOn(line with { Time = null });
    }

    internal static Timestamp? NextOfEvent(Schedule schedule) => FutureDates.Ahead(schedule, schedule.Main, restart: false)
        .FirstOrDefault(stamp => stamp.Time is null || stamp.At >= schedule.Situation.Now.ToMinute());

    private static RefusalException NoneOn(Timestamp date) =>
        new($"there is no occurrence on {date.Bare}; M-x org-repeat-by-cron-describe shows the next ones");

    // An event that lasts several days is on each of them.
    private static List<Pick> OnDay(Schedule schedule, LocalDate day)
    {
        var main = schedule.Main;
        var length = main is { IsEvent: true, Stamp: { End: { } end } first } ? Math.Max(0, Period.DaysBetween(first.Day, end.Day)) : 0;
        var stretch = new DateInterval(day.PlusDays(-Math.Min(length, day.Number() - 1)), day);
        var repeats = main.Quota is not null && day > main.Stamp?.Day
            ? main.Series.All(Cursor.From(day), day).Select(main.StampFor)
            : FutureDates.Days(schedule, main, stretch, perDay: NodaConstants.MinutesPerDay);
        var picks = repeats.Select(stamp => Of(schedule, stamp, isPresent: false)).ToList();
        if (main.Stamp is { } own && stretch.Contains(own.Day) && !FutureDates.IsFirstCalledOff(schedule))
        {
            picks.Insert(0, Of(schedule, own, isPresent: !main.IsEvent));
        }

        return picks.FindAll(pick => pick.Stamp.Day == day) is [_, ..] starting ? starting : picks;
    }

    // The dates of a timestamp that follows by REPEAT_LEAD go in pairs with the rule's. Of any other, only the present one does.
    private static List<Pick> ByOtherTimestamp(Schedule schedule, LocalDate day, EntryField? field)
    {
        if (schedule.Second is not { } second || second.StampField != field || (second.Follow is null && second.Stamp?.Day != day))
        {
            throw new RefusalException("that line is for the task's other timestamp; use a line of the one that REPEAT_CRON moves");
        }

        return
        [
            .. FutureDates.Upcoming(schedule, second, restart: false).TakeWhile(other => other.Day <= day)
                .Zip(FutureDates.Upcoming(schedule, schedule.Main, restart: false).Index())
                .Where(pair => pair.First.Day == day)
                .Select(pair => Of(schedule, pair.Second.Item, isPresent: pair.Second.Index == 0)),
        ];
    }

    private static Pick Of(Schedule schedule, Timestamp stamp, bool isPresent) =>
        new(stamp, isPresent) { IsForLaterDay = stamp.Day > schedule.Situation.Today };
}
