using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks.Policies;

/// <summary>Why a search found no occurrence: the series has reached an end that the user set, or it is broken.</summary>
/// <remarks>Only the first may leave a task done. A broken schedule is refused, so that the task stays open.</remarks>
internal sealed class SeriesEnd
{
    public const string LastByCount = "this was its last time (REPEAT_COUNT)";

    // Most series show at once that they have occurred, and every year further back may cost Emacs its holidays.
    private static readonly int[] YearsBack = [0, 4, Series.DefaultSearchYears];

    private readonly string message;

    // Null unless the series is broken.
    private readonly EntryField? atFault;

    private SeriesEnd(string message, EntryField? atFault)
    {
        this.message = message;
        this.atFault = atFault;
    }

    /// <summary>Whether all that is wrong is that a calendar needs newer days.</summary>
    public bool HasRunOut { get; private init; }

    /// <summary>For a track that has nothing after <paramref name="cursor"/>.</summary>
    public static SeriesEnd Of(Schedule schedule, Track track, Cursor cursor)
    {
        if (CalendarEnd.After(track, LocalDate.Max(cursor.ForTimes.Date, schedule.Situation.Today)) is { } ranOut)
        {
            return schedule.Settings.Count == 1 && track == schedule.Main
                ? Reached(LastByCount)
                : new(ranOut, track.RuleField) { HasRunOut = true };
        }

        var series = track.Series;
        var until = UntilWithinSearch(series, cursor);
        if (until is null && series.Recurrence.Pattern.End is null)
        {
            return NeverOccurs(track, cursor);
        }

        // A task can do without deadlines, but not without dates of its own.
        if (track == schedule.Main && !HasEverOccurred(schedule))
        {
            return EndsBeforeItOccurs(track, cursor, until);
        }

        if (until is null || RuleEndsAnyway(series, cursor))
        {
            return Reached($"it has no more dates up to {series.Recurrence.Pattern.End}");
        }

        return Reached($"it has no more dates up to {DateText.Format(until.Value)} (REPEAT_UNTIL)");
    }

    public void RefuseIfBroken()
    {
        if (atFault is not null)
        {
            throw new RefusalException(message, atFault);
        }
    }

    /// <summary>Which end was reached, in words. Refuses a series that is broken.</summary>
    public string ReasonOrRefuse()
    {
        RefuseIfBroken();
        return message;
    }

    private static SeriesEnd Reached(string reason) => new(reason, atFault: null);

    private static SeriesEnd Broken(string fault, EntryField atFault) => new(fault, atFault);

    // An end that lies further off than the search went is not why it found nothing.
    private static LocalDate? UntilWithinSearch(Series series, Cursor cursor) =>
        series.Recurrence.Until <= series.Horizon(cursor.ForTimes) ? series.Recurrence.Until : null;

    private static bool RuleEndsAnyway(Series series, Cursor cursor) =>
        series.Recurrence.Pattern.End is not null && series.WithoutUntil().Next(cursor) is null;

    private static bool HasEverOccurred(Schedule schedule)
    {
        var series = schedule.Main.Series.WithoutOneOffs();
        var recurrence = series.Recurrence;
        if (recurrence.Start is { } start)
        {
            // A start that was chosen just now, from a timestamp past the end, is no fault of the user's.
            var isChosenPastEnd = schedule.NewStart is not null && start.Day > recurrence.Until;

            // The start is in the rule's zone, whose date can be two days from the local one.
            var beforeStart = Cursor.From(start.Day.PlusDays(-2));
            return (isChosenPastEnd ? series.WithoutUntil() : series).Next(beforeStart) is not null;
        }

        int?[] lastYears = [schedule.Situation.Today.Year, recurrence.Until?.Year, recurrence.Pattern.LastNamedYear];
        var lastYear = lastYears.Min()!.Value;
        return YearsBack.Any(years => series.Next(Cursor.From(new LocalDate(Math.Max(1, lastYear - years), 1, 1))) is not null);
    }

    private static SeriesEnd EndsBeforeItOccurs(Track track, Cursor cursor, LocalDate? until)
    {
        const string NothingBetween = "the task can never occur: nothing matches between its start and its end";

        // The end is not at fault if nothing would occur without it either.
        var endless = track.Series.WithoutUntil();
        if (endless.Recurrence.Pattern.End is null && endless.Next(cursor) is null)
        {
            return NeverOccurs(track with { Series = endless }, cursor);
        }

        if (until is not null)
        {
            return Broken(NothingBetween, EntryField.Until);
        }

        return Broken(NothingBetween, track.Series.Recurrence.Start is null ? track.RuleField : EntryField.Start);
    }

    // Finds the part at fault by taking the parts away one at a time, until something occurs.
    private static SeriesEnd NeverOccurs(Track track, Cursor cursor)
    {
        var series = track.Series;
        var never = $"the task never occurs in the next {Words.Counted(series.SearchYears, "year")}";
        if (series.Recurrence.OneOffs is not null && series.WithoutOneOffs().Next(cursor) is not null)
        {
            return Broken($"{never}: each of its dates is called off", EntryField.Except);
        }

        var withoutDaysOff = series.WithoutDaysOff();
        if (withoutDaysOff != series && withoutDaysOff.Next(cursor) is not null)
        {
            return Broken($"{never}: each of its dates is a day off", EntryField.Skip);
        }

        if (track.Rule is null)
        {
            return Broken(never, EntryField.Interval);
        }

        var ruleAlone = withoutDaysOff.Recurrence with { Pattern = track.Rule.Pattern };
        if (track.Interval is not null && series.With(ruleAlone).Next(cursor) is not null)
        {
            return Broken($"{never}: the rule has no match in the periods that the interval picks", EntryField.Interval);
        }

        return Broken($"{never}; change the rule, or raise org-repeat-by-cron-max-search-year", track.RuleField);
    }
}
