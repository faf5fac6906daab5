using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Views;

namespace OrgCronBridge.Core.Export.Sampling;

/// <summary>A track's present timestamp and those that follow it, for some years.</summary>
/// <param name="HasMore">Whether the series goes on after these.</param>
internal sealed record UpcomingDates(Occurrence[] All, bool HasMore)
{
    /// <summary>Five years of a daily rule. More would tell nothing new, and would take the large object heap.</summary>
    public const int MostSampleDates = 2000;

    /// <summary>Every layout that a year can have turns up in so many years.</summary>
    public const int SampleYears = 28;

    // Enough to tell the interval of a rule that occurs once in decades.
    private const int FewestSampleDates = 8;

    // Eight years of a monthly rule. A rule that has agreed with so many, and over the exact years, is good enough.
    private const int PlentyOfSampleDates = 100;

    /// <summary>Each further year would cost Emacs another year of holidays.</summary>
    public const int ExactYears = 4;

    private const int FewestExactDates = 3;
    private const int MostExactDates = 20_000;
    private const int MostPastDates = 10_000;
    private const int StepsPerDate = 20;

    /// <summary>Whether these are <see cref="TwoCycles"/>.</summary>
    public bool IsCycles { get; private init; }

    /// <summary>The dates that an export gets exactly right, days off and shifts included.</summary>
    public static UpcomingDates Exact(Schedule schedule, Track track)
    {
        // One date past the last day is taken too. If the years end in a holiday, it shows how long that lasts.
        var lastDay = YearsAhead(schedule, track, ExactYears);
        return Take(schedule, track, dates => dates.Count switch
        {
            < FewestExactDates => false,
            < MostExactDates => dates[^1].Day > lastDay,
            _ => true,
        });
    }

    /// <summary>Enough dates to tell one rule from another.</summary>
    public static UpcomingDates ForSample(Schedule schedule, Track track)
    {
        var lastExactDay = YearsAhead(schedule, track, ExactYears);
        var lastDay = YearsAhead(schedule, track, SampleYears);
        return Take(schedule, track, dates => dates.Count switch
        {
            < FewestSampleDates => false,
            < PlentyOfSampleDates => dates[^1].Day > lastDay,
            < MostSampleDates => dates[^1].Day > lastExactDay,
            _ => true,
        });
    }

    /// <summary>For a series that repeats itself every few weeks: the present timestamp and two cycles, which show the rest.</summary>
    /// <returns>Null for any other series, and for one that has very many dates in a cycle.</returns>
    public static UpcomingDates? TwoCycles(Schedule schedule, Track track)
    {
        var goesByMainRule = track == schedule.Main || track.Follow is not null;
        var recurrence = track.Series.Recurrence;
        var isPlain = recurrence is { WorkingDays.DaysOff: null, Zones: null, OneOffs: null };
        if (!goesByMainRule || !isPlain || recurrence.Pattern.WeeksPerCycle is not { } weeks)
        {
            return null;
        }

        var taken = Take(schedule, track, dates => dates.Count == MostSampleDates || HasTwoCycles(dates));
        return taken.HasMore && taken.All.Length < MostSampleDates ? taken with { IsCycles = true } : null;

        bool HasTwoCycles(List<Occurrence> dates) => dates.Count > 1 && dates[^1].Day.Number() > dates[1].Day.Number() + (2 * 7 * weeks);
    }

    public static LocalDate YearsAfter(LocalDate day, int years) =>
        day.Year + years >= InLocalTime.LastConvertible.Year ? InLocalTime.LastConvertible : day.PlusYears(years);

    public UpcomingDates WithoutPresent() => this with { All = All[1..] };

    /// <summary>Those that have a time, or those that have none.</summary>
    /// <remarks>They are sorted, since a timestamp that follows another by a lead time can go back or stand still.</remarks>
    public DateGroup Group(bool hasTimes) =>
        new([.. All.Where(date => date.HasTime == hasTimes).Select(date => date.At).Distinct().Order()], hasTimes);

    // Counted from today or from the timestamp, whichever is later.
    private static LocalDate YearsAhead(Schedule schedule, Track track, int years) =>
        YearsAfter(LocalDate.Max(schedule.Situation.Today, track.Stamp!.Day), years);

    private static UpcomingDates Take(Schedule schedule, Track track, Func<List<Occurrence>, bool> isEnough)
    {
        List<Occurrence> dates = [];
        foreach (var stamp in Stamps(schedule, track))
        {
            if (dates.Count > 0 && stamp.Day > InLocalTime.LastConvertible)
            {
                break;
            }

            if (isEnough(dates))
            {
                return new([.. dates], HasMore: true);
            }

            schedule.Situation.Budget.Spend(StepsPerDate);
            dates.Add(new(stamp.At, HasTime: stamp.Time is not null));
        }

        return new([.. dates], HasMore: false);
    }

    private static IEnumerable<Timestamp> Stamps(Schedule schedule, Track track)
    {
        var all = FutureDates.Upcoming(schedule, track, restart: false).DefaultIfEmpty(track.Stamp!);
        if (!track.IsEvent || schedule.Settings.Count is not null)
        {
            return all;
        }

        // An event's timestamp can lie years back. A long past would crowd out its future, so only its first date is kept.
        var hasLongPast = all.TakeWhile(stamp => stamp.Day < schedule.Situation.Today).Skip(MostPastDates).Any();
        return hasLongPast ? FutureDates.Ahead(schedule, track, restart: false).Prepend(all.First()) : all;
    }
}
