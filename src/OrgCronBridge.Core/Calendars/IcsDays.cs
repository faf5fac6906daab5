using Ical.Net.CalendarComponents;
using Ical.Net.DataTypes;
using Ical.Net.Evaluation;
using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Calendars;

/// <summary>The days of iCalendar events. Those that repeat are followed only as far as a search goes.</summary>
internal sealed class IcsDays : DaysOff
{
    // Enough for a daily rule that picks out 29 February.
    private static readonly EvaluationOptions Options = new() { MaxUnmatchedIncrementsLimit = 3000 };

    private readonly ListedDays days = new();
    private readonly PriorityQueue<IEnumerator<DateInterval>, LocalDate> repeating = new();
    private int repeats;
    private RefusalException? fault;

    public IcsDays(List<IcsEvent> events)
    {
        var replaced = events.Where(item => item.Replaces is not null).ToLookup(item => item.Id, item => item.Replaces!.Value);
        foreach (var item in events)
        {
            var start = item.Start ?? throw new RefusalException($"{item.Place}: the event has no DTSTART");
            List<string> lines = [.. item.Lines, .. item.Replaces is null ? replaced[item.Id].Select(day => IcsEvent.Line("EXDATE", day)) : []];
            if (lines.Count == 0 && !(item.End < start))
            {
                // Most events are only a start and an end, and Ical.Net would take a second over a large file of them.
                days.Add(Days(start, item.End ?? start));
                continue;
            }

            lines.Add(IcsEvent.Line("DTSTART", start));
            lines.AddRange(item.End is { } end ? [IcsEvent.Line("DTEND", end)] : []);
            if (lines.Exists(line => line.StartsWith("RRULE", StringComparison.Ordinal)))
            {
                Follow(Ranges(lines, item.Place).GetEnumerator());
            }
            else
            {
                Ranges(lines, item.Place).ToList().ForEach(range => days.Add(range));
            }
        }

        Count = days.Count;
    }

    public override int Count { get; }

    public override ulong In(int year, int month)
    {
        while (repeating.TryPeek(out var ranges, out var next) && (next.Year, next.Month).CompareTo((year, month)) <= 0)
        {
            // An enumerator that has thrown looks finished, and its days would go missing.
            if (fault is not null)
            {
                throw fault;
            }

            try
            {
                CheckCount(++repeats);
                days.Add(ranges.Current);
                Follow(ranges);
                repeating.Dequeue();
            }
            catch (RefusalException refused)
            {
                fault = new RefusalException(refused.Message, EntryField.Skip);
            }
        }

        return days.In(year, month);
    }

    private static IEnumerable<DateInterval> Ranges(List<string> lines, string place)
    {
        var text = $"BEGIN:VCALENDAR\nBEGIN:VEVENT\n{string.Join('\n', lines)}\nEND:VEVENT\nEND:VCALENDAR\n";
        using var occurrences = Attempt(place, () => Occurrences(Ical.Net.Calendar.Load(text)!.Events.Single()).GetEnumerator());
        while (Attempt(place, () => occurrences.MoveNext() ? Days(occurrences.Current.Period) : null) is { } range)
        {
            yield return range;
        }
    }

    private static IEnumerable<Occurrence> Occurrences(CalendarEvent item) => item.IsActive ? item.GetOccurrences(null, Options) : [];

    private static DateInterval Days(Ical.Net.DataTypes.Period period) =>
        Days(LocalDate.FromDateOnly(period.StartTime.Date), LocalDate.FromDateOnly((period.EffectiveEndTime ?? period.StartTime).Date));

    // The end is exclusive, though some programs end a one-day event on its own day.
    private static DateInterval Days(LocalDate start, LocalDate end) => new(start, LocalDate.Max(start, end.PlusDays(-1)));

    // Ical.Net reports bad input through many kinds of exception.
    private static T Attempt<T>(string place, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            var cause = error is EvaluationLimitExceededException ? "its RRULE never matches" : error.Message;
            throw new RefusalException($"{place}: the event cannot be read: {cause}");
        }
    }

    private void Follow(IEnumerator<DateInterval> ranges)
    {
        if (ranges.MoveNext())
        {
            repeating.Enqueue(ranges, ranges.Current.Start);
        }
    }
}
