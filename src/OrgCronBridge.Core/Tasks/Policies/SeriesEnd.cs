using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks.Policies;

/// <summary>Tells a series that is over from one that is broken: only the first may leave a task done.</summary>
internal static class SeriesEnd
{
    // Most series show at once that they have occurred, and every year further back may cost Emacs its holidays.
    private static readonly int[] YearsBack = [0, 4, Series.DefaultSearchYears];

    /// <summary>
    /// Why a track has nothing after <paramref name="cursor"/>. Refuses unless it has reached an end that the user set.
    /// </summary>
    public static string Explain(Schedule schedule, Track track, Cursor cursor)
    {
        var (series, pattern) = (track.Series, track.Series.Recurrence.Pattern);
        var until = series.Recurrence.Until <= series.Horizon(cursor.ForTimes) ? series.Recurrence.Until : null;
        if (until is null && pattern.End is null)
        {
            throw Blame(track, cursor);
        }

        if (track == schedule.Main && !HasOccurred(schedule, track))
        {
            throw RefuseEmpty(track, cursor, until);
        }

        var ruleEndsFirst = until is null || (pattern.End is not null && WithoutUntil(series).Next(cursor) is null);
        return ruleEndsFirst
            ? $"no occurrence is left up to {pattern.End}"
            : $"no occurrence is left up to {DateText.Format(until!.Value)} (REPEAT_UNTIL)";
    }

    private static bool HasOccurred(Schedule schedule, Track track)
    {
        var (series, recurrence) = (track.Series, track.Series.Recurrence);
        if (recurrence.Start is { Day: var start })
        {
            // A start that was chosen just now, from a timestamp past the end, is no fault of the user's.
            var isPastEnd = schedule.NewStart is not null && start > recurrence.Until;
            return (isPastEnd ? WithoutUntil(series) : series).Next(Cursor.From(start.PlusDays(-2))) is not null;
        }

        var lastYear = new[] { schedule.Situation.Today.Year, recurrence.Until?.Year, recurrence.Pattern.LastNamedYear }.Min()!.Value;
        return YearsBack.Any(years => series.Next(Cursor.From(new LocalDate(Math.Max(1, lastYear - years), 1, 1))) is not null);
    }

    private static RefusalException RefuseEmpty(Track track, Cursor cursor, LocalDate? until)
    {
        const string NothingBetween = "the task can never occur: nothing matches between its start and its end";
        var endless = track with { Series = WithoutUntil(track.Series) };
        if (endless.Series.Recurrence.Pattern.End is null && endless.Series.Next(cursor) is null)
        {
            return Blame(endless, cursor);
        }

        return new(NothingBetween, until is not null ? EntryField.Until
            : track.Series.Recurrence.Start is not null ? EntryField.Start
            : track.RuleField);
    }

    // Takes the parts away one at a time, until something occurs.
    private static RefusalException Blame(Track track, Cursor cursor)
    {
        var series = track.Series;
        var never = $"the task never occurs in the next {series.SearchYears} year{(series.SearchYears == 1 ? "" : "s")}";
        var withoutDaysOff = series.WithoutDaysOff();
        if (withoutDaysOff != series && withoutDaysOff.Next(cursor) is not null)
        {
            return new($"{never}: each of its dates is a day off", EntryField.Skip);
        }

        if (track.Rule is null)
        {
            return new(never, EntryField.Interval);
        }

        var ruleAlone = series.With(withoutDaysOff.Recurrence with { Pattern = track.Rule.Pattern });
        return track.Interval is not null && ruleAlone.Next(cursor) is not null
            ? new($"{never}: the rule has no match in the periods that the interval picks", EntryField.Interval)
            : new($"{never}; change the rule, or raise org-repeat-by-cron-max-search-year", track.RuleField);
    }

    private static Series WithoutUntil(Series series) => series.With(series.Recurrence with { Until = null });
}
