using Ical.Net.CalendarComponents;
using Ical.Net.DataTypes;
using Ical.Net.Evaluation;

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
        // An event with a RECURRENCE-ID replaces one repeat of the event that has its UID.
        var replacements = events.Where(item => item.Has("RECURRENCE-ID")).ToLookup(item => item.Id);
        foreach (var item in events)
        {
            if (!item.Has("DTSTART"))
            {
                throw new RefusalException($"{item.Place}: the event has no DTSTART");
            }

            var exclusions = item.Has("RECURRENCE-ID") ? [] : replacements[item.Id]
                .SelectMany(other => other.Lines)
                .Where(line => line.StartsWith("RECURRENCE-ID", StringComparison.Ordinal))
                .Select(line => line.Replace("RECURRENCE-ID", "EXDATE", StringComparison.Ordinal));
            var ranges = Ranges(item.Lines.Concat(exclusions), item.Place);
            if (item.Has("RRULE"))
            {
                Follow(ranges.GetEnumerator());
            }
            else
            {
                ranges.ToList().ForEach(days.Add);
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

    private static IEnumerable<DateInterval> Ranges(IEnumerable<string> lines, string place)
    {
        var text = $"BEGIN:VCALENDAR\nBEGIN:VEVENT\n{string.Join('\n', lines)}\nEND:VEVENT\nEND:VCALENDAR\n";
        using var occurrences = Attempt(place, () => Occurrences(Ical.Net.Calendar.Load(text)!.Events.Single()).GetEnumerator());
        while (Attempt(place, () => occurrences.MoveNext() ? Days(occurrences.Current.Period) : null) is { } range)
        {
            yield return range;
        }
    }

    private static IEnumerable<Occurrence> Occurrences(CalendarEvent item) => item.IsActive ? item.GetOccurrences(null, Options) : [];

    // The end is exclusive, though some programs end a one-day event on its own day.
    private static DateInterval Days(Ical.Net.DataTypes.Period period)
    {
        var (first, end) = (LocalDate.FromDateOnly(period.StartTime.Date), LocalDate.FromDateOnly((period.EffectiveEndTime ?? period.StartTime).Date));
        return new(first, LocalDate.Max(first, end.PlusDays(-1)));
    }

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
