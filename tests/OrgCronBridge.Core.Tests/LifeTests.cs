using CsCheck;
using OrgCronBridge.Core.Tasks;

namespace OrgCronBridge.Core.Tests;

/// <summary>
/// Random lives of a task. The model knows which occurrence each completion is for, and lists a rule's occurrences by
/// trying every day.
/// </summary>
public class LifeTests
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

    private enum Deed
    {
        DoneOnTime,
        DoneEarly,
        DoneLate,
        DoneTwice,
        PutOff,
        TickedByMistakeAndPutBack,
        RuleEdited,
    }

    [Fact]
    public void No_occurrence_is_passed_over_and_the_agenda_foretells_each() => Lives.ForAll(400, sample =>
    {
        var life = new Life(Rules[sample.Rule], sample.Count, sample.Days > 200 ? Birth.PlusDays(sample.Days) : null, sample.CatchUp);
        foreach (var (deed, number) in sample.Deeds.TakeWhile(_ => !life.IsOver))
        {
            life.Play(deed, number);
        }
    });

    private static NaiveRule Rule(string text, Func<LocalDate, bool> matches, params int[] hours) =>
        new(text, DayAnd: false, (day, _) => matches(day), hours is [] ? null : [.. hours.Select(hour => new LocalTime(hour, 0))]);

    private sealed class Life
    {
        private readonly LocalDate? until;
        private readonly bool catchUp;
        private NaiveRule rule;
        private Entry entry;
        private LocalDateTime now = Birth.At(new(6, 0));
        private int? left;

        // The occurrence that the next completion is for. After an edit of the rule there may be none.
        private LocalDateTime? due;

        public Life(NaiveRule rule, int count, LocalDate? until, bool catchUp)
        {
            (this.rule, this.until, this.catchUp, left) = (rule, until, catchUp, count > 0 ? count : null);
            entry = new() { Cron = rule.Text, Count = $"{left}", Until = $"{until:uuuu-MM-dd}", CatchUp = catchUp ? "t" : null };
            entry = entry.After(Alignment.Of(Schedule, restart: true));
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
                case Deed.PutOff when !(Anchor.At > due):
                    entry = entry with { Scheduled = (Stamp with { Day = Stamp.Day.PlusDays(1 + (number % 9)) }).ToString() };
                    break;
                case Deed.TickedByMistakeAndPutBack when Stamp.At == due && IsOccurrence(Stamp.At):
                    entry = entry with { Anchor = Completion.Of(Schedule).Anchor ?? entry.Anchor };
                    break;
                case Deed.RuleEdited:
                    Edit(Rules[number % Rules.Length]);
                    break;
            }
        }

        private IEnumerable<LocalDateTime> After(LocalDateTime time) =>
            rule.Matches(new(time.Date, LocalDate.Max(time.Date, until ?? time.Date.PlusYears(2))), _ => false)
                .Where(next => next > time && !(next.Date > until));

        private bool IsOccurrence(LocalDateTime time) => After(time.PlusSeconds(-1)).Take(1).Contains(time);

        // A rule is edited for one of its own kind, on a task whose date and anchor agree.
        private void Edit(NaiveRule other)
        {
            if (other.Times is null == rule.Times is null && Stamp.At == due && entry.Anchor == Stamp.Bare)
            {
                (rule, entry) = (other, entry with { Cron = other.Text });
                due = due!.Value.Date < now.Date || IsOccurrence(due.Value) ? due : null;
            }
        }

        private void Complete()
        {
            if (IsOver)
            {
                return;
            }

            // The date that an earlier rule gave is owed once it has passed.
            due ??= catchUp && Anchor.At < now ? Anchor.At : null;
            var (schedule, before) = (Schedule, Stamp);
            var change = Completion.Of(schedule);
            var open = After(catchUp && due is not null ? due.Value : LocalDateTime.Max(now, due ?? now)).Take(2).ToList();

            // Someone who has moved the task to an occurrence may mean that one, and so may someone who ticks today's task.
            var mayBeForFirst = open is [var first, ..] && (due is null ? first.Date == before.Day : !catchUp && first == before.At);
            if (change.Ended is not null)
            {
                Assert.True(left == 1 || open.Count == 0 || (open.Count == 1 && mayBeForFirst), $"{entry} ended at {now}");
                IsOver = true;
                return;
            }

            entry = entry.After(change);
            (due, left) = (Stamp.At, left - 1);
            Assert.True(open.Take(mayBeForFirst ? 2 : 1).Contains(Stamp.At), $"{schedule.Entry} went to {Stamp} at {now}");
            Assert.Equal($"{left}", entry.Count);
            if (Stamp.Day > before.Day)
            {
                var shown = Projection.Days(schedule, schedule.Main, new(before.Day, Stamp.Day), perDay: 8);
                Assert.Equal(Stamp, shown.FirstOrDefault());
            }
        }
    }
}
