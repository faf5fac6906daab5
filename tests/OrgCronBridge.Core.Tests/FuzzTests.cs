using System.Text;
using CsCheck;
using OrgCronBridge.Core.Calendars;
using OrgCronBridge.Core.Cron;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Core.Tasks.Views;

namespace OrgCronBridge.Core.Tests;

/// <summary>Damaged input gives a result or a refusal, never another exception. Enough of it gives a result.</summary>
public class FuzzTests
{
    private static readonly Gen<string> Junk = Gen.OneOf(
        Gen.Char["0123456789*?/,-#LW@;\"' \t<>[]:.+hdwmyT\n\0"].Select(c => $"{c}"),
        Gen.Char.Select(c => $"{c}"),
        Given.Pick("", "", "--", "9999", "0000", "99999999999", "MON", "JAN", "１", "年", "😀", " 24:00"));

    private static readonly Gen<string> Rules = Damaged(Gen.OneOf(NaiveRule.Any.Select(rule => rule.Text), Given.Pick("@daily;@hourly", "1 2 3 4 5 6 2030-9999/7")));

    private static readonly Gen<string> Stamps = Damaged(Given.Pick(
        "<2026-03-04 Wed 10:00-11:30 .+1d/3d -2d>", "[2026-03-04 周三]", "2026-03-04 Wed", "<2026-03-04 22:00>--<2026-03-05 02:00>",
        "<9999-12-31 Fri 23:59>", "<0001-01-01 Mon 00:00>--<9999-12-31 29:59>", "<9999-12-28>", "<0001-01-01>"));

    [Fact]
    public void Rules_are_read_or_refused() => Rules.ForAll(20_000, percentRead: 45, text =>
    {
        var parsed = CronRule.Parse(text);
        var after = Given.Time(Given.Now);
        Assert.True(parsed.Refusal is { } refusal
            ? refusal.Message.Length > 0 && text[refusal.Place!.Value] is not null
            : !(parsed.OrRefuse().Next(after, WallTime.EndOfYear(2076)) <= after));
        return parsed.Refusal is null;
    });

    [Fact]
    public void Timestamps_are_refused_or_survive_being_written() => Stamps.ForAll(20_000, percentRead: 45, text =>
    {
        Assert.NotEqual("", Timestamp.ParseProperty(text).Refusal?.Message);
        if (Timestamp.Parse(text).OrNull() is not { } stamp)
        {
            return false;
        }

        Assert.Equal(stamp.Day, Timestamp.Parse(stamp.ToString()).OrRefuse().Day);
        return true;
    });

    [Fact]
    public void Entries_are_completed_or_refused()
    {
        var entries =
            from cron in Maybe(Rules, 1)
            from texts in Gen.Select(Maybe(Stamps), Maybe(Stamps), Maybe(Stamps), Maybe(Stamps), Maybe(Stamps), Maybe(Gen.OneOf(Rules, Gen.Const("t"))))
            from interval in Maybe(Damaged(Given.Pick("1h", "9999y", "2w", "9999m")))
            from skip in Maybe(Damaged(Given.Pick("2026-03-01--2026-09-01, <2027-01-01 Fri>", "9999-01-01--9999-12-31 0001-01-01")))
            from words in Gen.Select(Maybe(Given.Pick("before", "after")), Maybe(Given.Pick("Pacific/Apia", "Etc/GMT+12")), Maybe(Gen.Const("t")), Maybe(Damaged(Gen.Const("3"))))
            select new Entry
            {
                Cron = cron,
                Scheduled = texts.Item1,
                Deadline = texts.Item2,
                Anchor = texts.Item3,
                Start = texts.Item4,
                Until = texts.Item5,
                DeadlineRule = texts.Item6,
                Interval = interval,
                Skip = skip,
                Shift = words.Item1,
                Zone = words.Item2,
                CatchUp = words.Item3,
                Count = words.Item4,
            };
        Gen.Select(entries, Given.Pick(Given.Now, Given.Now, "9999-12-31 23:59", "0001-01-01")).ForAll(5000, percentRead: 6, sample => IsRead(() =>
        {
            var schedule = new Schedule(sample.Item1, Given.At(sample.Item2, "Pacific/Kiritimati"));
            var month = new DateInterval(schedule.Situation.Today, schedule.Situation.Today.PlusDaysCapped(30));
            Assert.True(Completion.Of(schedule) is { Ended: not null } or { Scheduled: not null } or { Deadline: not null });
            Alignment.Of(schedule, restart: false);
            Assert.InRange(Habit.DueDays(schedule, [month.Start], 1, month).Count(), 0, month.Length);
            foreach (var track in schedule.Tracks)
            {
                Assert.NotEmpty(Explanation.Of(schedule, track).Summary);
                Assert.All(FutureDates.Days(schedule, track, month), stamp => Assert.Contains(stamp.Day, month));
                Assert.False(FutureDates.Latest(schedule, track)?.Day > month.Start);
            }
        }));
    }

    [Fact]
    public void Calendar_files_are_read_or_refused() => Damaged(Given.Pick(
        "# Days\n2026-12-24 Eve\n<2026-12-27 Sun>--<2027-01-02 Sat>, 2027-01-06\n",
        "BEGIN:VCALENDAR\nBEGIN:VEVENT\nDTSTART;VALUE=DATE:20261126\nDURATION:P2D\nRRULE:FREQ=YEARLY;BYMONTH=11;BYDAY=4TH\nEXDATE:20271125\nEND:VEVENT\nEND:VCALENDAR\n"))
        .ForAll(5000, percentRead: 55, text => IsRead(() => Assert.Equal(0UL, CalendarFile.Read(Encoding.UTF8.GetBytes(text), "days").In(2028, 11) & 1)));

    private static bool IsRead(Action act)
    {
        try
        {
            act();
            return true;
        }
        catch (RefusalException refused)
        {
            Assert.NotEmpty(refused.Message);
            return false;
        }
    }

    private static Gen<string?> Maybe(Gen<string> text, int oddsAgainst = 6) =>
        Gen.Frequency((oddsAgainst, Gen.Const((string?)null)), (3, text.Select(given => (string?)given)));

    private static Gen<string> Damaged(Gen<string> sound) =>
        Gen.Select(sound, Gen.Frequency((1, Gen.Const(0)), (1, Gen.Int[1, 3])).SelectMany(edits => Gen.Select(Gen.Int[0, 999], Gen.Int[0, 2], Junk).Array[edits]), (text, edits) =>
            edits.Aggregate(text, (result, edit) =>
            {
                var at = edit.Item1 % (result.Length + 1);
                return result[..at] + edit.Item3 + result[Math.Min(result.Length, at + edit.Item2)..];
            }));
}
