using OrgCronBridge.Core.Tasks.Occurrences;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Core.Tasks.Views;

namespace OrgCronBridge.Core.Tests;

// The part of a life in which single occurrences are called off, moved and added. The model keeps each of those in a set.
public partial class LifeTests
{
    private sealed partial class Life
    {
        private const int Foretold = 6;

        private readonly HashSet<LocalDateTime> calledOff = [];
        private readonly SortedSet<LocalDateTime> extra = [];
        private readonly List<(LocalDateTime First, LocalDate Last)> paused = [];

        private IEnumerable<LocalDateTime> WithOneOffs(IEnumerable<LocalDateTime> byRule, LocalDateTime after)
        {
            Queue<LocalDateTime> waiting = new(extra.Where(time => time > after));
            foreach (var next in byRule.Where(time => !calledOff.Contains(time) && !extra.Contains(time)))
            {
                while (waiting.TryPeek(out var first) && first < next)
                {
                    yield return waiting.Dequeue();
                }

                yield return next;
            }

            foreach (var rest in waiting)
            {
                yield return rest;
            }
        }

        // What follows the present occurrence, without what is missed by now.
        private IEnumerable<LocalDateTime> Later() => After(catchUp ? due!.Value : LocalDateTime.Max(now, due!.Value));

        private void ChangePlan(Deed deed, int number)
        {
            LocalDateTime[] known = [due!.Value, .. Later().Take(Math.Min(3, left - 1 ?? 3))];
            var chosen = known[number % known.Length];
            var target = LocalDate.Max(now.Date.PlusDays(1), chosen.Date.PlusDays((number / 10 % 15) - 5)) + chosen.TimeOfDay;
            var through = LocalDate.Max(now.Date, due.Value.Date).PlusDays(number % 40);
            var isFree = !IsOccurrence(target);
            switch (deed)
            {
                case Deed.Skipped when Later().Any():
                    var following = Later().First();
                    extra.RemoveWhere(time => time >= due && time < following);
                    Apply(CallingOff.Of(Schedule, Pick.Nearest(Schedule)), following);
                    break;
                case Deed.LaterOneCalledOff when chosen != due:
                    CallOff(chosen);
                    Apply(CallingOff.Of(Schedule, Pick.Named(Schedule, Given.Text(chosen))), due.Value);
                    break;
                case Deed.Moved when isFree:
                    Move(chosen, target);
                    break;
                case Deed.Added when isFree:
                    Add(target);
                    left += IsRulesOwn(target) ? 0 : 1;
                    Apply(Moving.Extra(Schedule, Given.Text(target)), LocalDateTime.Min(target, due.Value));
                    break;
                case Deed.Paused or Deed.PausedAndBackEarly when After(through.LastSecond()).Any():
                    PauseThrough(through, backAfter: deed == Deed.Paused ? through : through.PlusDays(-(number / 40 % ((number % 40) + 1))));
                    break;
            }
        }

        private void CallOff(LocalDateTime time)
        {
            extra.Remove(time);
            calledOff.Add(time);
        }

        private void CallOff(LocalDateTime first, LocalDate last)
        {
            paused.Add((first, last));
            calledOff.UnionWith(ByRuleAfter(first.JustBefore()).TakeWhile(time => time.Date <= last));
        }

        private bool IsRulesOwn(LocalDateTime time) => ByRuleAfter(time.JustBefore()).Take(1).Contains(time);

        // What the task has left behind stays behind, and what lies beyond its count stays beyond.
        private void Add(LocalDateTime target, LocalDateTime? from = null)
        {
            var beyondCount = Later().TakeWhile(time => time < target).Skip(left - 1 ?? int.MaxValue);
            var behind = After(target).TakeWhile(time => time < due);
            behind.Concat(beyondCount).Where(IsRulesOwn).Concat(from is null ? [] : [from.Value]).ToList().ForEach(CallOff);
            var isInPause = paused.Exists(pause => pause.First <= target && target.Date <= pause.Last);
            _ = IsRulesOwn(target) && !isInPause ? calledOff.Remove(target) : extra.Add(target);
        }

        private void Move(LocalDateTime from, LocalDateTime target)
        {
            Add(target, from);

            // Today's date is not missed yet.
            var today = rule.Times is null ? now.Date.JustBefore() : now.JustBefore();
            var next = from == due ? After(catchUp ? from : LocalDateTime.Max(from, today)).FirstOrDefault(target) : due!.Value;
            Apply(Moving.Of(Schedule, Pick.Named(Schedule, Given.Text(from)), Given.Text(target)), LocalDateTime.Min(next, target));
        }

        private void PauseThrough(LocalDate through, LocalDate backAfter)
        {
            var (first, afterPause, afterReturn) = (due!.Value, After(through.LastSecond()).First(), After(backAfter.LastSecond()).First());

            // Coming back early would end whichever pause is first, and the model does not keep them apart.
            var isOnlyPause = entry.Except?.Contains("--", StringComparison.Ordinal) != true;
            var pause = Pause.Of(Schedule, Pick.Nearest(Schedule), through);
            if (backAfter == through || !isOnlyPause)
            {
                CallOff(first, through);
                Apply(pause, afterPause);
                return;
            }

            entry = entry.After(pause.Change);
            CallOff(first, backAfter);
            Apply(Pause.Of(Schedule, Pick.Nearest(Schedule), backAfter), afterReturn);
        }

        // Nothing is lost if the task has the date that the model gives it, and the agenda all that follow.
        private void Apply(PlanChange plan, LocalDateTime expected)
        {
            var before = entry;
            (entry, due) = (entry.After(plan.Change), expected);
            var schedule = Schedule;
            var shown = FutureDates.Upcoming(schedule, schedule.Main, restart: false).Take(Foretold).Select(stamp => stamp.At).ToList();
            var foretold = Later().Prepend(expected).Take(Math.Min(Foretold, left ?? Foretold)).ToList();
            Assert.True(
                foretold.SequenceEqual(shown.Take(foretold.Count)) && (foretold.Count == shown.Count || until is null),
                $"{plan.Report} at {now}: {before} shows {string.Join(", ", shown)} for {string.Join(", ", foretold)}");
            Assert.True(Sync.Of(Schedule) is null, $"{entry} passes for completed elsewhere");
        }
    }
}
