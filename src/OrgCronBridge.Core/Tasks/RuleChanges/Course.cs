using System.Globalization;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks.RuleChanges;

/// <summary>"Daily at 8am for 3 days" is three doses, at whatever time it is typed.</summary>
internal static class Course
{
    /// <summary>
    /// Moves an entry's end on, by as many occurrences as its first day is short of. If the last day then has too many,
    /// the entry gets a count.
    /// </summary>
    /// <param name="hasOwnStart">Whether the start came with the length. If not, the length counts from today.</param>
    public static Entry MadeWhole(Entry entry, bool hasOwnStart, Situation situation)
    {
        if (Schedule.OrNull(new(entry), situation) is not { Main: var track, Settings.Until: { } until }
            || !track.Series.HasTimes || track.IsFromCompletion)
        {
            return entry;
        }

        var series = track.Series.WithoutOneOffs().WithoutUntil();
        var start = series.Recurrence.Start ?? Occurrence.On(situation.Today);
        if (start.Day < situation.Today && hasOwnStart)
        {
            return entry;
        }

        var wanted = Wanted(series, start.Day < situation.Today ? Occurrence.On(situation.Today) : start, until);
        if (wanted is 0 or > Limits.Occurrences || series.All(situation.FromNow).Take(wanted).ToArray() is not [.., var last])
        {
            return entry;
        }

        var lastDay = LocalDate.Max(until, OnRulesClock(series, last).Date);
        var hasMoreThatDay = series.Next(Cursor.After(last.At)) is { } next && OnRulesClock(series, next).Date <= lastDay;
        return entry with
        {
            Until = DateText.Format(lastDay),
            Count = hasMoreThatDay ? wanted.ToString(CultureInfo.InvariantCulture) : entry.Count,
        };
    }

    // How many occurrences whole days would hold.
    private static int Wanted(Series series, Occurrence start, LocalDate until)
    {
        // "Every 8 hours" from 2pm has its last day up at 2pm on the day after.
        var end = until.PlusDaysCapped(1) + start.At.TimeOfDay;
        var first = series.Recurrence.Zones?.ToLocal(start.At) ?? start.At;
        return series.All(Cursor.From(first))
            .TakeWhile(next => OnRulesClock(series, next) < end).Take(Limits.Occurrences + 1).Count();
    }

    private static LocalDateTime OnRulesClock(Series series, Occurrence occurrence) =>
        occurrence.HasTime && series.Recurrence.Zones is { } zones ? zones.ToMeant(occurrence.At) : occurrence.At;
}
