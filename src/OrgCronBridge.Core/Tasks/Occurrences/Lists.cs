using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks.Occurrences;

/// <summary>REPEAT_EXCEPT and REPEAT_ALSO while a command edits them. It writes a time only where the day is not enough.</summary>
internal sealed class Lists(Schedule schedule)
{
    private readonly Track main = schedule.Main;
    private readonly Series rule = schedule.Main.Series.WithoutOneOffs();
    private readonly List<ListedDate> except = [.. schedule.Settings.Except];
    private readonly List<ListedDate> also = [.. schedule.Settings.Also];

    /// <summary>The ranges that are called off, in order.</summary>
    public IEnumerable<ListedDate> Pauses => except.Where(item => item.IsRange);

    // The time that a rule of dates has from its timestamp.
    private int? OwnTime => main.AnchorHoldsOwnTime ? main.AnchorFor(default).Time : main.Stamp?.Time;

    public void CallOff(Timestamp date)
    {
        var wasExtra = also.RemoveAll(item => IsExtraAt(item, date)) > 0;
        if (wasExtra && (!IsRulesOwn(date) || main.IsFromCompletion || except.Exists(item => item.Holds(date.At))))
        {
            return;
        }

        var isOneOfSeveral = OnDay(date.Day).Skip(1).Any();
        except.Add(ListedDate.Of(new(date.Day, isOneOfSeveral ? date.Time ?? 0 : null)));
    }

    /// <summary>Calls off all that the rule gives from one date through another.</summary>
    public void CallOff(Timestamp first, Timestamp last)
    {
        var start = first.Time is not null && OnDay(first.Day).Any(other => other.HasTime && other.At < first.At) ? first : new(first.Day);
        var end = last.Time is not null && OnDay(last.Day).Any(other => other.At > last.At) ? last : new(last.Day);
        except.Add(ListedDate.Range(start, end));
    }

    public void RemoveExtra(LocalDateTime from, LocalDateTime through) =>
        also.RemoveAll(item => item.Last >= from && item.First <= through);

    /// <summary>Ends a range after a day. It goes if it has not begun by then.</summary>
    public void EndPause(ListedDate pause, LocalDate last)
    {
        Remove(pause);
        if (pause.Start.Day <= last)
        {
            except.Add(ListedDate.Range(pause.Start, new(last)));
        }
    }

    public void Remove(ListedDate pause) => except.Remove(pause);

    /// <summary>Adds an occurrence. If the rule has it, that is only no longer called off.</summary>
    public void Add(Timestamp date)
    {
        var isOnlyOne = !OnDay(date.Day).Skip(1).Any();
        var calledOff = except.FindAll(item => !item.IsRange && item.Start.Day == date.Day && (isOnlyOne || item.Start.Time == date.Time));
        if (calledOff is not [] && IsRulesOwn(date) && !main.IsFromCompletion && !Pauses.Any(pause => pause.Holds(date.At)))
        {
            except.RemoveAll(calledOff.Contains);
            return;
        }

        also.Add(ListedDate.Of(!rule.HasTimes && date.Time == OwnTime ? new(date.Day) : date));
    }

    /// <summary>Whether the rule has a date, called off or not.</summary>
    public bool IsRulesOwn(Timestamp date) => OnDay(date.Day).Any(own =>
        own.HasTime ? date.Time is null || own.At == date.At : date.Time is null || (!rule.HasTimes && date.Time == OwnTime));

    /// <summary>A change, with the lists as they now are.</summary>
    public Change AddedTo(Change change)
    {
        var withStart = main.IsEvent ? change : change.WithNewStart(schedule);
        return withStart.WithLists(schedule, except, also).WithoutLeftovers(schedule.Entry);
    }

    /// <summary>The schedule with the lists as they now are, for finding a task's new date. It has no anchor.</summary>
    public Schedule Amended()
    {
        var edits = new Change().WithNewStart(schedule).WithLists(schedule, except, also);
        if (main is { AnchorHoldsOwnTime: true, Stamp: { } stamp })
        {
            edits = edits.WithMove(main, Move.BackTo(stamp.MovedTo(stamp.Day, OwnTime)));
        }

        // With an end that is never reached, Org's repeater is the rule even if the lists are empty.
        var until = DateText.Format(schedule.Settings.Until ?? WallTime.LastDay);
        var entry = edits.AppliedTo(schedule.Entry) with { State = null, Until = until };
        entry = main.AnchorField == EntryField.Anchor ? entry with { Anchor = null } : entry with { DeadlineAnchor = null };
        return new(entry, schedule.Situation);
    }

    private IEnumerable<Occurrence> OnDay(LocalDate day) => rule.All(Cursor.From(day), day);

    // One without a time has been given the usual one, which is not that of another extra date.
    private bool IsExtraAt(ListedDate item, Timestamp date)
    {
        if (item.Start.Day != date.Day || item.Start.Time is not null)
        {
            return item.Start.Day == date.Day && item.Start.Time == date.Time;
        }

        var isTimeListed = schedule.Settings.Also.Any(other => other.Start.Time is not null && other.First == date.At);
        var isOneOfRulesTimes = date.Time is not null && OnDay(date.Day).Skip(1).Any();
        return !isTimeListed && !isOneOfRulesTimes;
    }
}
