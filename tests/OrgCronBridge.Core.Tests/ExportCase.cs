using CsCheck;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;

namespace OrgCronBridge.Core.Tests;

/// <summary>A random entry to export.</summary>
/// <param name="MovedBy">By how many days the user has moved the timestamp from the first occurrence.</param>
/// <param name="Time">A time that the user has given it.</param>
internal sealed record ExportCase(Entry Entry, ExportCase.Kinds Kind, int MovedBy, int? Time)
{
    private static readonly Gen<string> Rules = Gen.OneOf(
        Given.Pick(
            "* * *", "* * FRI", "* * FRIL", "1,15 * *", "31 * *", "L * *", "15W * *", "LW * *", "25 DEC *", "1 * MON",
            "* 3,9 TUE#2", "30 9 * * MON-FRI", "0 8,20 * * *", "0 23 L * *", "30 0 * * SUN", "0 9 * * MON; 0 14 * * THU",
            "* * MON; 0 14 * * THU", "0 */4 * * SAT", "0 9 1 * * 2026-2027", "29 FEB *", "30 1,2 * * SUN", "0 9,17 * * TUE#2"),
        Given.Pick(
            "FREQ=WEEKLY;INTERVAL=2;BYDAY=SU,TH;WKST=SU", "FREQ=MONTHLY;BYDAY=SA,SU;BYSETPOS=-1",
            "FREQ=DAILY;INTERVAL=10;COUNT=30", "FREQ=YEARLY;BYDAY=20MO", "FREQ=MONTHLY;BYMONTH=1,4,5;BYMONTHDAY=-1",
            "FREQ=MONTHLY;INTERVAL=5;BYDAY=2WE;BYHOUR=18", "FREQ=YEARLY;BYYEARDAY=-1", "FREQ=WEEKLY;UNTIL=20270101"),
        Given.Pick(
            "every other Tuesday at 10:30", "every 3 working days", "the third working day of every month",
            "the 30th of every month", "every day at 23:30", "Tuesdays 3-7pm and Saturdays 8am-1pm", "every 90 minutes",
            "2 working days before the last day of every month", "every Friday in week 12", "every day at 9am and 5:30pm",
            "5 days after completion", "every 2 weeks when done", "the last business day of every quarter", "every 14 July"),
        Given.Pick(
            "4 days on, 4 days off", "every 9 days", "every 3 weeks on Monday and Friday", "every day except Sunday",
            "every other day at 8am and 8pm", "every weekday except every other Friday", "every Monday, and every other Thursday"),
        NaiveRule.Any.Select(rule => rule.Text));

    private static readonly Gen<string> DaysOff = Given.Pick(
        "2026-04-03 2026-12-25 2027-01-01", "2026-03-09--2026-04-20 2027-08-01--2027-08-31", "2026-05-01--2027-10-31");

    public enum Kinds
    {
        Event,
        Repeater,
        Task,
    }

    public static Gen<string> Zones { get; } =
        Given.Pick("UTC", "Europe/Berlin", "America/New_York", "Asia/Tokyo", "Australia/Sydney", "Asia/Jerusalem");

    public static Gen<ExportCase> Any { get; } =
        from rule in Maybe(Rules, 8)
        from interval in Maybe(Given.Pick("5h", "3d", "2w", "1m", "3m", "1y"), rule is null ? 10 : 1)
        from skip in Maybe(DaysOff, 4)
        from shift in Maybe(Given.Pick("before", "after"), 3)
        from count in Maybe(Given.Pick("2", "7", "400"), 2)
        from until in Maybe(Given.Pick("2026-05-01", "2026-12-25", "2027-11-30", "2045-01-01"), 3)
        from zone in Maybe(Zones, 3)
        from movedBy in Gen.OneOf(Gen.Const(0), Gen.Const(0), Gen.Int[-40, 20], Gen.Const(-500))
        from hour in Gen.Int[1, 10].SelectMany(roll => Gen.Int[5, 23].Select(hour => roll <= 3 ? hour : (int?)null))
        from deadlineRule in Maybe(Given.Pick("* * SUN", "L * *"), 1)
        from lead in Maybe(Given.Pick("5d", "3 working days"), 1)
        from except in Maybe(Given.Pick("2026-03-04--2026-03-20", "2026-03-06, 2026-03-10, 2026-03-27, 2026-04-01", "2026-06-01--2026-09-30"), 2)
        from also in Maybe(Given.Pick("2026-03-19", "2026-03-21 20:05, 2026-06-01", "2026-02-01, 2027-12-30 07:00"), 2)
        from kind in Gen.Int[0, 5].Select(roll => (Kinds)Math.Min(roll, (int)Kinds.Task))
        let entry = new Entry
        {
            Cron = rule,
            Interval = interval,
            DeadlineRule = deadlineRule,
            Lead = lead,
            Skip = skip,
            Shift = shift,
            Count = count,
            Until = until,
            Zone = zone,
            Except = except,
            Also = also,
        }
        select new ExportCase(entry, kind, movedBy, (hour * 60) + 15);

    /// <summary>Null if the schedule is refused, or over before it begins.</summary>
    public Schedule? ScheduleIn(string localZone)
    {
        try
        {
            var aligned = Entry.After(Alignment.Of(new(Entry, Given.At(zone: localZone)), restart: true));
            return aligned.Scheduled is null ? null : new(AsEdited(aligned), Given.At(zone: localZone));
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    private static Gen<string?> Maybe(Gen<string> values, int inTen) =>
        Gen.Select(Gen.Int[1, 10], values, (roll, value) => roll <= inTen ? value : null);

    private Entry AsEdited(Entry entry)
    {
        var first = Timestamp.Parse(entry.Scheduled!).OrRefuse();
        var stamp = first.MovedTo(first.Day.PlusDays(MovedBy), Time ?? first.Time);
        var cookie = $" {new[] { "+", "++", ".+" }[stamp.Day.Day % 3]}{Entry.Interval ?? "1w"}";
        return Kind switch
        {
            Kinds.Event => entry with { Scheduled = null, Deadline = null, Event = $"{stamp}" },
            Kinds.Repeater => entry with { Cron = null, Interval = null, Start = null, Scheduled = $"{stamp with { Tail = cookie }}" },
            _ => entry with { Scheduled = $"{stamp}" },
        };
    }
}
