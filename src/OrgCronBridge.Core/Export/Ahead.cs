using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Views;

namespace OrgCronBridge.Core.Export;

/// <summary>A track's present timestamp and those that follow it, as far as an export is exact.</summary>
/// <param name="GoesOn">Whether there are more.</param>
internal sealed record Ahead(Occurrence[] Dates, bool GoesOn)
{
    /// <summary>For how many years days off are listed. Each costs Emacs a year of holidays.</summary>
    public const int Years = 4;

    /// <summary>Leaves room to put a time on another clock, which cannot go past the year 9999.</summary>
    public static readonly LocalDate LastDay = WallTime.LastDay.PlusDays(-7);

    private const int LeastDates = 3;
    private const int MostDates = 20_000;
    private const int StepsPerDate = 20;

    public static Ahead Of(Schedule schedule, Track track, int years = Years, int least = LeastDates, int most = MostDates)
    {
        var last = YearsAfter(LocalDate.Max(schedule.Situation.Today, track.Stamp!.Day), years);
        List<Occurrence> dates = [];
        foreach (var stamp in Stamps(schedule, track).TakeWhile((stamp, index) => index == 0 || stamp.Day <= LastDay))
        {
            // One date past the last day shows how long a break at the end lasts.
            if (dates.Count == most || (dates.Count >= least && dates[^1].Day > last))
            {
                return new([.. dates], GoesOn: true);
            }

            schedule.Situation.Budget.Spend(StepsPerDate);
            dates.Add(new(stamp.At, stamp.Time is not null));
        }

        return new([.. dates], GoesOn: false);
    }

    public static LocalDate YearsAfter(LocalDate day, int years) =>
        day.Year + years >= LastDay.Year ? LastDay : day.PlusYears(years);

    /// <summary>In order and each once, which a timestamp that follows another by a lead time need not be.</summary>
    public LocalDateTime[] OfKind(bool timed) =>
        [.. Dates.Where(date => date.HasTime == timed).Select(date => date.At).Distinct().Order()];

    // An event's past must not crowd out its future.
    private static IEnumerable<Timestamp> Stamps(Schedule schedule, Track track)
    {
        var all = FutureDates.Upcoming(schedule, track, restart: false);
        var hasLongPast = track.IsEvent && schedule.Settings.Count is null
            && all.TakeWhile(stamp => stamp.Day < schedule.Situation.Today).Skip(MostDates / 2).Any();
        return hasLongPast ? FutureDates.Ahead(schedule, track, restart: false).Prepend(track.Stamp!) : all;
    }
}
