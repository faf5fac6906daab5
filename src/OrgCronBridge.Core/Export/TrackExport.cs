using OrgCronBridge.Core.Rrule;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Export;

/// <summary>Those of a track's dates, in local time, that are to share a component.</summary>
/// <param name="OnlyAt">The time of day by the rule's own clock, if the others are in other parts.</param>
internal sealed record Part(LocalDateTime[] Dates, bool IsTimed, LocalTime? OnlyAt = null);

/// <summary>Says a track's dates as a rule with exceptions, or failing that as a list.</summary>
/// <remarks>A component has either dates or times, so a track that has both needs two.</remarks>
internal sealed class TrackExport(Schedule schedule, Track track, ExportSettings settings)
{
    private const int YearsListed = 2;
    private const int StepsPerConversion = 40;

    private readonly Situation situation = schedule.Situation;
    private readonly Lazy<Ideal?>[] ideals = Ideal.Of(schedule, track);

    public Ahead Ahead { get; } = Ahead.Of(schedule, track);

    public Zones? OwnZones => Ideal.OwnZones(track);

    /// <summary>
    /// The one that goes on furthest comes first, so that it keeps the entry's UID from one export to the next.
    /// </summary>
    /// <param name="withPresent">Whether to include the present timestamp.</param>
    public IEnumerable<Component> Components(bool withPresent = true)
    {
        var ahead = withPresent ? Ahead : Ahead with { Dates = Ahead.Dates[1..] };
        return ahead.Dates.Reverse().Select(date => date.HasTime).Distinct()
            .Select(timed => new Part(ahead.OfKind(timed), timed))
            .SelectMany(part => ByRule(part) ?? ByTimeOfDay(part) ?? [Listed(part.Dates, Clock(part.IsTimed))]);
    }

    /// <summary>The clock for a date that stands by itself.</summary>
    public CalendarClock Clock(bool timed) => Clocks(timed).First();

    // "Monday at 9am and Thursday at 2pm" is two rules.
    private Component[]? ByTimeOfDay(Part whole)
    {
        var byTime = whole.Dates.ToLookup(date => (whole.IsTimed ? OwnZones?.ToMeant(date) ?? date : date).TimeOfDay);
        if (byTime.Count is 1 or > RuleFinder.MostTimesOfDay)
        {
            return null;
        }

        List<Component> components = [];
        foreach (var dates in byTime.OrderBy(dates => dates.Count() == 1).ThenBy(dates => dates.Key))
        {
            if (ByRule(new([.. dates], IsTimed: true, dates.Key)) is not { } some)
            {
                return null;
            }

            components.AddRange(some);
        }

        return [.. components];
    }

    private Component[]? ByRule(Part part)
    {
        var dates = part.Dates;
        var alone = new Component(Clock(part.IsTimed), Clock(part.IsTimed).FromLocal(dates[0]));
        if (dates.Length == 1)
        {
            return [alone];
        }

        foreach (var (ideal, clock, shift, rule) in Fits(part))
        {
            var whole = new RuleAndExceptions(rule, clock, dates);
            var isFarBehind = whole.IsFarBehind;
            var repeats = isFarBehind ? new(rule, clock, dates[1..]) : whole;
            if (repeats.Lay(schedule.Settings.Count is not null) is var (endless, last, count))
            {
                var ended = Ahead.GoesOn
                    ? EndingLater(endless, count + CountLeft(part), LastDay(ideal)?.LastSecond().Plus(shift))
                    : EndingAt(endless, last, count);
                return isFarBehind ? [ended, alone] : [ended];
            }
        }

        return null;
    }

    private IEnumerable<(Ideal Ideal, CalendarClock Clock, Period Shift, FittedRule Rule)> Fits(Part part)
    {
        var own = (track.Rule?.Pattern as RrulePattern)?.Recur;
        foreach (var clock in Clocks(part.IsTimed))
        {
            if (SteadyShift(part.Dates, clock) is not { } shift)
            {
                continue;
            }

            var changes = clock.ChangesIn(situation.Today.Year, situation.LocalZone);
            foreach (var ideal in ideals.Select(ideal => ideal.Value).OfType<Ideal>())
            {
                var finders = ideal.Samples(part, shift).Select(sample => new RuleFinder(sample, changes, situation.Budget));
                if (finders.Select(finder => finder.Find(own)).OfType<FittedRule>().FirstOrDefault() is { } rule)
                {
                    yield return (ideal, clock, shift, rule);
                }
            }
        }
    }

    // UTC has no summer time, so a rule that has it needs the name of its zone.
    private IEnumerable<CalendarClock> Clocks(bool timed)
    {
        if (!timed)
        {
            return [CalendarClock.Dates];
        }

        if (track.Stamp!.Day > Ahead.LastDay)
        {
            return [CalendarClock.Floating];
        }

        var asked = CalendarClock.Like(settings.TimeExample, situation.LocalZone);
        if (OwnZones is { } zones)
        {
            return asked.IsUtc ? [asked, CalendarClock.In(zones)] : [CalendarClock.In(zones)];
        }

        return asked.IsUtc && DateTimeZoneProviders.Tzdb.GetZoneOrNull(settings.ZoneName ?? "") is { } named
            ? [asked, CalendarClock.In(new(named, situation.LocalZone()))]
            : [asked];
    }

    // How far a clock is ahead of the rule's own, if that is the same on all the dates.
    private Period? SteadyShift(LocalDateTime[] dates, CalendarClock clock)
    {
        if (clock.Zones is null || clock.Zones == OwnZones)
        {
            return Period.Zero;
        }

        situation.Budget.Spend(dates.Length * StepsPerConversion);
        var shifts =
            dates.Select(date => (clock.FromLocal(date).InUtc() - (OwnZones?.ToMeant(date) ?? date).InUtc()).TotalSeconds);
        return shifts.Distinct().Take(2).ToArray() is [var seconds] ? Period.FromSeconds((long)seconds) : null;
    }

    private LocalDate? LastDay(Ideal ideal) =>
        new[] { schedule.Settings.Until, ideal.LastDay() }.Min() is { Year: < 9999 } last ? last : null;

    private Component EndingAt(Component endless, LocalDateTime last, int count)
    {
        var rule = schedule.Settings.Count is null ? Through(endless, last) : endless.Rule! with { Count = count };
        return endless with { Rule = rule, Excluded = [.. endless.Excluded.Where(time => time < last)] };
    }

    // A part's share of what REPEAT_COUNT has beyond the dates that are known.
    private int? CountLeft(Part part)
    {
        var share = part.Dates.Length + 1 >= Ahead.Dates.Length ? 1 : (double)part.Dates.Length / Ahead.Dates.Length;
        return schedule.Settings.Count - Ahead.Dates.Length is { } left ? (int)Math.Ceiling(left * share) : null;
    }

    private Component EndingLater(Component endless, int? count, LocalDateTime? last)
    {
        var counted = endless.Rule! with { Count = count };
        var endsByDate =
            last is { } time && new Expansion(counted, endless.Start, situation.Budget).Next(time, WallTime.LastDay) is not null;
        return endless with { Rule = endsByDate ? Through(endless, last!.Value) : counted };
    }

    private Recur Through(Component endless, LocalDateTime last) =>
        endless.Rule! with { Until = endless.Clock.Until(last, situation.LocalZone) };

    private Component Listed(LocalDateTime[] dates, CalendarClock clock)
    {
        var last = Ahead.YearsAfter(LocalDate.Max(situation.Today, dates[0].Date), YearsListed);
        var wanted = dates.TakeWhile((date, index) => date.Date <= last || index < 2).ToArray();

        // An event can have begun long ago. If the list is too long, its past gives way first.
        var tooMany = Math.Min(wanted.Length - Component.MostListed, wanted.Count(date => date.Date < situation.Today) - 1);
        var listed = wanted.Where((_, index) => index == 0 || index > tooMany).Take(Component.MostListed);

        // DTSTART is listed too, since some readers count it only beside an RRULE.
        return new(clock, clock.FromLocal(dates[0])) { Added = [.. listed.Select(clock.FromLocal)] };
    }
}
