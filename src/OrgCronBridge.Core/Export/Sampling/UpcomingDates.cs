using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Views;

namespace OrgCronBridge.Core.Export.Sampling;

/// <summary>A track's present timestamp and those that follow it, for some years.</summary>
/// <param name="HasMore">Whether the series goes on after these.</param>
internal sealed record UpcomingDates(Occurrence[] All, bool HasMore)
{
    /// <summary>Leaves room to put a time on another clock, which cannot go past the year 9999.</summary>
    public static readonly LocalDate LastPossibleDay = WallTime.LastDay.PlusDays(-7);

    // Each further year would cost Emacs another year of holidays.
    private const int ExactYears = 4;
    private const int FewestExactDates = 3;
    private const int MostExactDates = 20_000;
    private const int MostPastDates = 10_000;
    private const int StepsPerDate = 20;

    /// <summary>The dates that an export gets exactly right, days off and shifts included.</summary>
    public static UpcomingDates Exact(Schedule schedule, Track track) =>
        Take(schedule, track, ExactYears, FewestExactDates, MostExactDates);

    /// <summary>The dates of so many years, counted from today or from the timestamp, whichever is later.</summary>
    public static UpcomingDates Take(Schedule schedule, Track track, int years, int atLeast, int atMost)
    {
        var lastDay = YearsAfter(LocalDate.Max(schedule.Situation.Today, track.Stamp!.Day), years);
        List<Occurrence> dates = [];
        foreach (var stamp in Stamps(schedule, track))
        {
            if (dates.Count > 0 && stamp.Day > LastPossibleDay)
            {
                break;
            }

            // One date past the last day is taken too. If the years end in a holiday, it shows how long that lasts.
            var hasEnough = dates.Count >= atLeast && dates[^1].Day > lastDay;
            if (hasEnough || dates.Count == atMost)
            {
                return new([.. dates], HasMore: true);
            }

            schedule.Situation.Budget.Spend(StepsPerDate);
            dates.Add(new(stamp.At, HasTime: stamp.Time is not null));
        }

        return new([.. dates], HasMore: false);
    }

    public static LocalDate YearsAfter(LocalDate day, int years) =>
        day.Year + years >= LastPossibleDay.Year ? LastPossibleDay : day.PlusYears(years);

    public UpcomingDates WithoutPresent() => this with { All = All[1..] };

    /// <summary>Those that have a time, or those that have none.</summary>
    /// <remarks>They are sorted, since a timestamp that follows another by a lead time can go back or stand still.</remarks>
    public DateGroup Group(bool hasTimes) =>
        new([.. All.Where(date => date.HasTime == hasTimes).Select(date => date.At).Distinct().Order()], hasTimes);

    private static IEnumerable<Timestamp> Stamps(Schedule schedule, Track track)
    {
        var all = FutureDates.Upcoming(schedule, track, restart: false);
        if (!track.IsEvent || schedule.Settings.Count is not null)
        {
            return all;
        }

        // An event's timestamp can lie years back. A long past would crowd out its future, so only its first date is kept.
        var hasLongPast = all.TakeWhile(stamp => stamp.Day < schedule.Situation.Today).Skip(MostPastDates).Any();
        return hasLongPast ? FutureDates.Ahead(schedule, track, restart: false).Prepend(track.Stamp!) : all;
    }
}
