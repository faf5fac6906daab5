using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks;

/// <summary>Tells a series that is over from one that is broken: only the first may leave a task done.</summary>
internal static class Ending
{
    /// <summary>Why a track has nothing after <paramref name="cursor"/>. Refuses unless it has reached an end that the user set.</summary>
    public static string Explain(Schedule schedule, Track track, Cursor cursor)
    {
        var (series, recurrence) = (track.Series, track.Series.Recurrence);
        var reachedUntil = recurrence.Until <= series.Horizon(cursor.ForTimes);
        if (!reachedUntil && recurrence.Pattern.End is null)
        {
            throw Blame(track, cursor);
        }

        var couldHaveOccurred = track != schedule.Tracks[0] || schedule.NewStart is not null || recurrence.Start is not { } start
            || series.Next(Cursor.From(start.Day.PlusDays(-2))) is not null;
        if (!couldHaveOccurred)
        {
            throw new RefusalException(
                "the task can never occur: nothing matches between its start and its end", reachedUntil ? EntryField.Until : EntryField.Start);
        }

        return reachedUntil && !(recurrence.Pattern.End is not null && recurrence.Pattern.LastNamedYear < recurrence.Until?.Year)
            ? $"no occurrence is left up to {DateText.Format(recurrence.Until!.Value)} (REPEAT_UNTIL)"
            : $"no occurrence is left up to {recurrence.Pattern.End}";
    }

    // Takes the parts away one at a time, until something occurs.
    private static RefusalException Blame(Track track, Cursor cursor)
    {
        var (series, recurrence) = (track.Series, track.Series.Recurrence);
        var never = $"never occurs in the next {series.SearchYears} year{(series.SearchYears == 1 ? "" : "s")}";
        return recurrence.WorkingDays.DaysOff is not null && Occurs(recurrence with { WorkingDays = new(recurrence.WorkingDays.Weekend) })
                ? new($"the task {never}: each of its dates is a day off", EntryField.Skip)
            : track.Rule is null
                ? new($"the task {never}", EntryField.Interval)
            : track.Interval is not null && Occurs(recurrence with { WorkingDays = new(recurrence.WorkingDays.Weekend), Pattern = track.Rule.Pattern })
                ? new($"the task {never}: the rule has no match in the periods that the interval picks", EntryField.Interval)
                : new($"the task {never}; change the rule, or raise org-repeat-by-cron-max-search-year", track.RuleField);

        bool Occurs(Recurrence simpler) => series.With(simpler).Next(cursor) is not null;
    }
}
