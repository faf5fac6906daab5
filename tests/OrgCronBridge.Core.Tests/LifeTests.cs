using CsCheck;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Core.Tasks.Views;

namespace OrgCronBridge.Core.Tests;

/// <summary>
/// Random lives of a task. The model knows which occurrence each completion is for, and lists a rule's occurrences by
/// trying every day.
/// </summary>
public partial class LifeTests
{
    private static readonly LocalDate Birth = new(2026, 3, 4);

    private static readonly NaiveRule[] Rules =
    [
        Rule("* * *", _ => true),
        Rule("* * MON,THU", day => day.DayOfWeek is IsoDayOfWeek.Monday or IsoDayOfWeek.Thursday),
        Rule("* * FRI", day => day.DayOfWeek is IsoDayOfWeek.Friday),
        Rule("10 * *", day => day.Day == 10),
        Rule("L FEB,AUG *", day => day.Month is 2 or 8 && day.PlusDays(1).Day == 1),
        Rule("0 19 * * TUE", day => day.DayOfWeek is IsoDayOfWeek.Tuesday, 19),
        Rule("0 8,20 * * MON-FRI", day => !NaiveRule.IsWeekend(day), 8, 20),
    ];

    private static readonly Gen<(int Rule, int Count, int Days, bool CatchUp, (Deed, int)[] Deeds)> Lives = Gen.Select(
        Gen.Int[0, Rules.Length - 1], Gen.Int[-20, 12], Gen.Int[-600, 600], Gen.Bool, Gen.Select(Gen.Enum<Deed>(), Gen.Int[0, 9999]).Array[5, 25]);

    private static readonly string[] Cookies = ["", " .+1d", " +1w", " ++1d"];

    private enum Deed
    {
        DoneOnTime,
        DoneEarly,
        DoneLate,
        DoneTwice,
        PutOff,
        TickedByMistakeAndPutBack,
        RuleEdited,
        TickedOnAPhone,
        Skipped,
        LaterOneCalledOff,
        Moved,
        Added,
        Paused,
        PausedAndBackEarly,
    }

    [Fact]
    public void No_occurrence_is_passed_over_and_the_agenda_foretells_each() => Lives.ForAll(700, sample =>
    {
        var life = new Life(Rules[sample.Rule], sample.Count, sample.Days > 200 ? Birth.PlusDays(sample.Days) : null, sample.CatchUp);
        foreach (var (deed, number) in sample.Deeds.TakeWhile(_ => !life.IsOver))
        {
            life.Play(deed, number);
        }
    });

    private static NaiveRule Rule(string text, Func<LocalDate, bool> matches, params int[] hours) =>
        new(text, DayAnd: false, (day, _) => matches(day), hours is [] ? null : [.. hours.Select(hour => new LocalTime(hour, 0))]);

    private sealed partial class Life
    {
        private readonly LocalDate? until;
        private readonly bool catchUp;
        private NaiveRule rule;
        private Entry entry;
        private LocalDateTime now = Birth.At(new(6, 0));
        private LocalDateTime lastDone;
        private int? left;

        // The occurrence that the next completion is for. After an edit of the rule there may be none.
        private LocalDateTime? due;

        public Life(NaiveRule rule, int count, LocalDate? until, bool catchUp)
        {
            (this.rule, this.until, this.catchUp, left) = (rule, until, catchUp, count > 0 ? count : null);
            entry = new() { Cron = rule.Text, Count = $"{left}", Until = $"{until:uuuu-MM-dd}", CatchUp = catchUp ? "t" : null };
            entry = entry.After(Alignment.Of(Schedule, restart: true)) with { State = TaskState.Open };
            due = Stamp.At;
        }

        public bool IsOver { get; private set; }

        private Schedule Schedule => new(entry, new(now, now.Date));

        private Timestamp Stamp => Timestamp.Parse(entry.Scheduled!).OrRefuse();

        private Timestamp Anchor => Timestamp.ParseProperty(entry.Anchor!).OrRefuse();

        public void Play(Deed deed, int number)
        {
            switch (deed)
            {
                case Deed.DoneOnTime or Deed.DoneLate:
                    now = LocalDateTime.Max(now, Stamp.At.PlusMinutes(deed == Deed.DoneLate ? number * 4 : number % 200));
                    Complete();
                    break;
                case Deed.DoneEarly:
                    Complete();
                    break;
                case Deed.DoneTwice:
                    Complete();
                    Complete();
                    break;
                // A date that is put back and then put off looks like one done early, so that is not played.
                case Deed.PutOff when !(Anchor.At > due) && !WouldLookPaid(days: 1 + (number % 9)):
                    entry = entry with { Scheduled = (Stamp with { Day = Stamp.Day.PlusDays(1 + (number % 9)) }).ToString() };
                    Assert.True(Sync.Of(Schedule) is null, $"{entry} passes for completed elsewhere");
                    break;
                case Deed.TickedByMistakeAndPutBack when Stamp.At == due && IsOccurrence(Stamp.At):
                    entry = entry with { Anchor = Completion.Of(Schedule).Anchor ?? entry.Anchor };
                    break;
                case Deed.TickedOnAPhone when Stamp.At == Anchor.At:
                    now = LocalDateTime.Max(now.PlusMinutes(2), Stamp.At.PlusMinutes((number * 2) - 4000));
                    CompleteOnAPhone(Cookies[number % Cookies.Length], isOrgzly: number / Cookies.Length % 2 == 0);
                    break;
                case Deed.RuleEdited:
                    Edit(Rules[number % Rules.Length]);
                    break;
                case >= Deed.Skipped when Stamp.At == due && Anchor.At == due && IsOccurrence(Stamp.At):
                    ChangePlan(deed, number);
                    break;
            }
        }

        private IEnumerable<LocalDateTime> After(LocalDateTime time) => WithOneOffs(ByRuleAfter(time), time);

        private IEnumerable<LocalDateTime> ByRuleAfter(LocalDateTime time) =>
            rule.Matches(new(time.Date, LocalDate.Max(time.Date, until ?? time.Date.PlusYears(2))), _ => false)
                .Where(next => next > time && !(next.Date > until));

        private bool IsOccurrence(LocalDateTime time) => After(time.PlusSeconds(-1)).Take(1).Contains(time);

        // What stays owed, and is put off to one step of +1w past its anchor by someone who is a step behind, looks paid on a phone.
        private bool WouldLookPaid(int days) =>
            catchUp && Stamp.Tail == " +1w" && Stamp.Day.PlusDays(days).DayOfWeek == Anchor.Day.DayOfWeek
            && lastDone > Anchor.At.PlusDays(-4);

        // A rule is edited for one of its own kind, on a task whose date and anchor agree and that has no one-offs.
        private void Edit(NaiveRule other)
        {
            if (other.Times is null == rule.Times is null && Stamp.At == due && entry.Anchor == Stamp.Bare && $"{entry.Except}{entry.Also}" == "")
            {
                calledOff.Clear();
                extra.Clear();
                paused.Clear();

                // Under another rule, the times of earlier completions cannot be told from a phone's.
                (rule, lastDone, entry) = (other, default, entry with { Cron = other.Text, LastRepeat = null, Log = null });
                due = due!.Value.Date < now.Date || IsOccurrence(due.Value) ? due : null;
            }
        }

        // Writes what the app does. Where the task is then on its anchor, or nothing tells the app's trace from ours, the
        // sync must do nothing; else it must give what Emacs would have.
        private void CompleteOnAPhone(string cookie, bool isOrgzly)
        {
            var before = entry with { Scheduled = (Stamp with { Tail = cookie }).ToString() };
            var (time, day) = ($"[{Given.Text(now)}]", cookie switch
            {
                " .+1d" => now.Date.PlusDays(1),
                " +1w" => Stamp.Day.PlusDays(7),
                _ => LocalDate.Max(now.Date, Stamp.Day).PlusDays(1),
            });
            var after = cookie == "" ? before with { State = TaskState.Done, Closed = isOrgzly ? time : null } : before with
            {
                Scheduled = (Stamp with { Day = day, Tail = cookie }).ToString(),
                LastRepeat = time,
                Log = isOrgzly ? entry.Log : $"{time}\n{entry.Log}",
            };
            var hasTime = cookie != "" || isOrgzly;
            var then = hasTime ? now : LocalDateTime.Min(now, LocalDateTime.Max(Stamp.At, lastDone));
            var inEmacs = Completion.Of(new(before, new(then, then.Date)));
            var sync = Sync.Of(new(after, new(hasTime ? now.PlusDays(3) : now, hasTime ? now.Date.PlusDays(3) : now.Date)));
            if (sync is null)
            {
                var isHidden = cookie != "" && (day == Stamp.Day || ((catchUp || now < Stamp.At) && (!isOrgzly || entry.Log is null)));
                Assert.True(isHidden || inEmacs.Ended is not null, $"{after} was not synced at {now}");
                return;
            }

            // A tick on the day of a completion here, which moves the task back, may be for the occurrence that was done here.
            if (sync.Ticks == 0)
            {
                Assert.True(lastDone.Date == now.Date && day < Stamp.Day && sync.Change.Anchor == entry.Anchor, $"{after} was not counted");
                return;
            }

            Assert.Equal((inEmacs.Ended, then), (sync.Change.Ended, sync.At));
            IsOver = inEmacs.Ended is not null;
            if (!IsOver)
            {
                Assert.Equal(inEmacs, sync.Change);
                Record(inEmacs, then);
            }
        }

        private void Record(Change change, LocalDateTime time)
        {
            entry = entry.After(change) with { LastRepeat = $"[{Given.Text(time)}]", Log = $"[{Given.Text(time)}]\n{entry.Log}" };
            (due, left, lastDone) = (Stamp.At, left - 1, time);
            extra.RemoveWhere(done => done < due);
            Assert.True(Sync.Of(Schedule) is null, $"{entry} passes for completed elsewhere");
        }

        private void Complete()
        {
            if (IsOver)
            {
                return;
            }

            // The date that an earlier rule gave is owed once it has passed.
            var isFromEarlierRule = due is null;
            due ??= catchUp && Anchor.At < now ? Anchor.At : null;
            var (schedule, before) = (Schedule, Stamp);
            var change = Completion.Of(schedule);
            var open = After(catchUp && due is not null ? due.Value : LocalDateTime.Max(now, due ?? now)).Take(2).ToList();

            // Someone who has moved the task to an occurrence may mean that one, and so may someone who ticks today's task.
            var mayBeForFirst = open is [var first, ..] && (isFromEarlierRule ? first.Date == before.Day : !catchUp && first == before.At);
            if (change.Ended is not null)
            {
                Assert.True(left == 1 || open.Count == 0 || (open.Count == 1 && mayBeForFirst), $"{entry} ended at {now}");
                IsOver = true;
                return;
            }

            Record(change, now);
            Assert.True(open.Take(mayBeForFirst ? 2 : 1).Contains(Stamp.At), $"{schedule.Entry} went to {Stamp} at {now}");
            Assert.Equal($"{left}", entry.Count);
            if (Stamp.Day > before.Day)
            {
                var shown = FutureDates.Days(schedule, schedule.Main, new(before.Day, Stamp.Day), perDay: 8);
                Assert.Equal(Stamp, shown.FirstOrDefault());
            }
        }
    }
}
