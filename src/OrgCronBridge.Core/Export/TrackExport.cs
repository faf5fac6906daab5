using OrgCronBridge.Core.Export.Guessing;
using OrgCronBridge.Core.Export.Sampling;
using OrgCronBridge.Core.Export.Writing;
using OrgCronBridge.Core.Rrule;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Export;

/// <summary>Turns a track's dates into recurrence sets, each of which becomes one VEVENT or VTODO.</summary>
/// <remarks>
/// No rule is translated. An RRULE is found from the dates, in these steps:
/// <list type="number">
/// <item>Sample the series as it would be without days off or an end (<see cref="PlainSeries"/>).</item>
/// <item>Guess RRULEs, and check each guess against the sample (<see cref="RuleFinder"/>).</item>
/// <item>List where the actual dates differ from the rule, as EXDATE and RDATE (<see cref="RuleWithExceptions"/>).</item>
/// <item>End the rule where the series ends (<see cref="RuleEnd"/>).</item>
/// </list>
/// </remarks>
internal sealed class TrackExport(Schedule schedule, Track track, ExportSettings settings)
{
    // A task that is overdue by more occurrences than this would have a long list of EXDATEs before its first repeat.
    private const int MostMissed = 100;

    private readonly Situation situation = schedule.Situation;
    private readonly IEnumerable<PlainSeries> plainVersions = PlainSeries.VersionsOf(schedule, track);

    /// <summary>The dates that the agenda shows, and that the calendar is to get.</summary>
    public UpcomingDates Actual { get => field ??= UpcomingDates.Exact(schedule, track); private init; }

    public TrackClocks Clocks { get; } = new(track, schedule.Situation, settings);

    public RecurrenceSet[] Sets()
    {
        var sets = SetsFromTwoCycles() ?? [.. SetsOf(Actual)];
        var mustBeJoined = settings.Layout == ExportLayout.OneComponent && !OneComponent.Is(sets, track.Stamp!.At);
        return mustBeJoined ? [OneComponent.AsList(Actual, Clocks, situation.Today)] : sets;
    }

    public IEnumerable<RecurrenceSet> SetsAfterPresent() => SetsOf(Actual.WithoutPresent());

    // Most tasks come round every few weeks for ever. If rules give two such cycles, they give all the years to come.
    private RecurrenceSet[]? SetsFromTwoCycles()
    {
        var goesOnUnchanged = schedule.Settings is { Count: null, Until: null } && Clocks.ForRule(hasTimes: true).Zones is null;
        if (!goesOnUnchanged || UpcomingDates.TwoCycles(schedule, track) is not { } cycles)
        {
            return null;
        }

        RecurrenceSet[] sets = [.. new TrackExport(schedule, track, settings) { Actual = cycles }.SetsOf(cycles)];
        var exceptions = sets.SelectMany(set => set.Excluded.Concat(set.Added));
        var firstRepeat = cycles.All[1].At;
        return exceptions.All(time => time < firstRepeat || time == cycles.All[0].At) ? sets : null;
    }

    // The first set keeps the entry's UID. So that this stays the same from one export to the next, it is of the kind,
    // all-day or timed, that goes on furthest.
    private IEnumerable<RecurrenceSet> SetsOf(UpcomingDates dates)
    {
        var kinds = dates.All.Reverse().Select(date => date.HasTime).Distinct();
        return kinds.Select(dates.Group).SelectMany(SetsOf);
    }

    private IEnumerable<RecurrenceSet> SetsOf(DateGroup group)
    {
        // All the dates of a set last equally long, and those of "Tuesdays 3-7pm and Saturdays 8-1" do not.
        var byLength = group.Dates.ToLookup(date => group.HasTimes ? track.LengthAt(date) : null);
        if (byLength.Count == 1)
        {
            return AsOneRule(group) ?? AsRuleForEachTime(group) ?? [AsList(group)];
        }

        var goesByTime = group.Dates.GroupBy(date => Clocks.OnRulesClock(date).TimeOfDay)
            .All(dates => dates.DistinctBy(track.LengthAt).Count() == 1);
        return (goesByTime ? AsRuleForEachTime(group) : null) ?? byLength.Select(dates => AsList(group with { Dates = [.. dates] }));
    }

    private RecurrenceSet[]? AsOneRule(DateGroup group)
    {
        var firstAlone = RecurrenceSet.Once(Clocks.ForDates(group.HasTimes), group.Dates[0]);
        if (group.Dates.Length == 1)
        {
            return [firstAlone];
        }

        foreach (var found in FindRules(group))
        {
            var isLongOverdue = IsLongOverdue(found, group.Dates);
            var repeats = isLongOverdue ? group.Dates[1..] : group.Dates;
            if (ListExceptions(found, repeats) is { } rule)
            {
                var set = WithEnd(rule, found, group);
                return isLongOverdue ? [set, firstAlone] : [set];
            }
        }

        return null;
    }

    // "Monday at 9:00 and Thursday at 14:00" is two rules.
    private RecurrenceSet[]? AsRuleForEachTime(DateGroup group)
    {
        if (!group.HasTimes)
        {
            return null;
        }

        var byTime = group.Dates.ToLookup(date => Clocks.OnRulesClock(date).TimeOfDay);
        if (byTime.Count is 1 or > DateGroup.MostTimesOfDay)
        {
            return null;
        }

        // A time that occurs only once goes last, so that a rule keeps the entry's UID.
        List<RecurrenceSet> all = [];
        foreach (var dates in byTime.OrderBy(dates => dates.Count() == 1).ThenBy(dates => dates.Key))
        {
            if (AsOneRule(new([.. dates], HasTimes: true, TimeOfDay: dates.Key)) is not { } sets)
            {
                return null;
            }

            all.AddRange(sets);
        }

        return [.. all];
    }

    private RecurrenceSet AsList(DateGroup group) => DateList.Of(group.Dates, Clocks.ForDates(group.HasTimes), situation.Today);

    // The best first. Each is looked for only if the one before turns out too far from the actual dates.
    private IEnumerable<FoundRule> FindRules(DateGroup group)
    {
        var clock = Clocks.ForRule(group.HasTimes);
        if (Clocks.ConstantDifference(clock, group.Dates) is not { } difference)
        {
            yield break;
        }

        var changes = Clocks.ComingChanges(clock);
        var shapes = new SafeShapes(hasClockChanges: changes is not []);
        var finder = new RuleFinder(shapes, usersRule: (track.Rule?.Pattern as RrulePattern)?.Recur, situation.Budget);
        foreach (var plain in plainVersions)
        {
            if (finder.Find(plain.Samples(group, difference)) is { } rule && !changes.Any(rule.HasTimeUnclearAt))
            {
                yield return new(rule, plain, clock, difference);
            }
        }
    }

    private static bool IsLongOverdue(FoundRule found, LocalDateTime[] dates)
    {
        var clock = found.Clock;
        var missed = found.Rule.From(clock.FromLocal(dates[0]), clock.FromLocal(dates[1]).Date)
            .TakeWhile(time => clock.ToLocal(time) < dates[1]);
        return missed.Skip(MostMissed).Any();
    }

    private static RuleWithExceptions? ListExceptions(FoundRule found, LocalDateTime[] dates)
    {
        var start = RuleStart.Choose(found.Rule, found.Clock.FromLocal(dates[0]));
        return RuleWithExceptions.Compare(found.Rule, found.Clock, start, dates);
    }

    private RecurrenceSet WithEnd(RuleWithExceptions rule, FoundRule found, DateGroup group)
    {
        var end = new RuleEnd(schedule, Actual, settings);
        return Actual.HasMore
            ? end.AfterLastDate(rule, group, found.Plain, found.ClockDifference)
            : end.AtLastDate(rule, found.ClockDifference);
    }

    /// <summary>A rule that gives a plain series on some clock.</summary>
    /// <param name="ClockDifference">How far that clock is ahead of the one that the series is meant on.</param>
    private sealed record FoundRule(EndlessRule Rule, PlainSeries Plain, CalendarClock Clock, Period ClockDifference);
}
