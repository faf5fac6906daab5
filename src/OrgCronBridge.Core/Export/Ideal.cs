using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Export;

/// <summary>
/// A track as it would be with no days off, no end and no other zone than its own. That is what an RRULE can say.
/// </summary>
/// <remarks>It is read from the entry anew, so that whatever decides an entry's dates decides these too.</remarks>
internal sealed class Ideal
{
    // Every layout that a year can have turns up in so many.
    private const int Years = 28;

    // Enough to tell the step of a rule that occurs once in decades.
    private const int LeastDates = 8;

    // Five years of a daily rule. More would tell nothing new, and would take the large object heap.
    private const int MostDates = 2000;

    private readonly Schedule schedule;
    private readonly Track track;
    private readonly Ahead ahead;

    private Ideal(Schedule schedule, EntryField stampField)
    {
        (this.schedule, track) = (schedule, schedule.Tracks.First(track => track.StampField == stampField));
        ahead = Ahead.Of(schedule, track, Years, LeastDates, MostDates);
    }

    /// <summary>The nearest to the truth first: with weekends as they are, then as if every day were a working day.</summary>
    public static Lazy<Ideal?>[] Of(Schedule schedule, Track track)
    {
        var situation = schedule.Situation;
        var entry = schedule.Entry with
        {
            Skip = null,
            Count = null,
            Zone = null,

            // An end that is never reached, since Org's repeater is a rule only beside such a property.
            Until = DateText.Format(WallTime.LastDay),
            Start = schedule.NewStart is { } start ? Timestamp.Of(start).Bare : schedule.Entry.Start,
        };
        entry = schedule.Tracks.Aggregate(entry, InOwnZone);
        return
        [
            new(() => TryRead(entry, situation, track.StampField)),
            new(() => TryRead(entry with { Shift = null }, situation with { Weekend = new Weekend(0) }, track.StampField)),
        ];
    }

    /// <summary>The zone in which a track keeps its time of day, if that is not the local one.</summary>
    public static Zones? OwnZones(Track track) =>
        track is { Series.HasTimes: true, Follow: null } ? track.Series.Recurrence.Zones : null;

    /// <summary>A part of it: with the present timestamp, and then without, since that can be off the rule or overdue.</summary>
    /// <param name="shift">What to add to a time, to put it on the calendar's clock.</param>
    public IEnumerable<Sample> Samples(Part part, Period shift)
    {
        var ofPart = ahead.OfKind(part.IsTimed).Where(time => time.TimeOfDay == (part.OnlyAt ?? time.TimeOfDay));
        LocalDateTime[] times = [.. ofPart.Select(time => time + shift)];
        LocalDateTime[] later = part is { IsTimed: true, OnlyAt: null } && times is [.., var last]
            ? [.. FirstOfDaysAfter(last.Date, shift).Take(MostDates)]
            : [];
        return Enumerable.Range(0, Math.Min(2, times.Length))
            .Select(first => new ArraySegment<LocalDateTime>(times)[first..])
            .Select(rest => new Sample(rest, [.. rest.DistinctBy(time => time.Date), .. later]));
    }

    /// <summary>The last day that its rule has by an end of the rule's own, if there is one.</summary>
    public LocalDate? LastDay() => new[] { schedule.Main, track }.Distinct().Select(LastDayOf).Min();

    // Without its days off, a rule with a W can have no date at all.
    private static Ideal? TryRead(Entry entry, Situation situation, EntryField stampField)
    {
        try
        {
            return new(new(entry, situation), stampField);
        }
        catch (RefusalException) when (!situation.Budget.IsSpent)
        {
            return null;
        }
    }

    private static Entry InOwnZone(Entry entry, Track track)
    {
        if (OwnZones(track) is not { } zones || track.Stamp is not { Time: not null } stamp || stamp.Day > Ahead.LastDay)
        {
            return entry;
        }

        var meant = Timestamp.Of(new(zones.ToMeant(stamp.At), HasTime: true));
        var text = stamp.MovedTo(meant.Day, meant.Time).ToString();
        return track.StampField switch
        {
            EntryField.Scheduled => entry with { Scheduled = text },
            EntryField.Deadline => entry with { Deadline = text },
            _ => entry with { Event = text },
        };
    }

    // A rule that occurs many times a day fills the sample long before it has shown all its days.
    private IEnumerable<LocalDateTime> FirstOfDaysAfter(LocalDate day, Period shift)
    {
        var hasOnlyTimes = track.Series.HasTimes && ahead.Dates.Skip(1).All(date => date.HasTime);
        if (ahead.Dates.Length < MostDates || !hasOnlyTimes || track != schedule.Main || track.IsFromCompletion)
        {
            yield break;
        }

        var last = Ahead.YearsAfter(day, Years);
        while (track.Series.Next(Cursor.After(day.LastSecond() - shift), last) is { } next)
        {
            yield return next.At + shift;
            day = (next.At + shift).Date;
        }
    }

    private LocalDate? LastDayOf(Track ending)
    {
        if (ending.Series.Recurrence.Pattern.End is null)
        {
            return null;
        }

        var (low, high) = (schedule.Situation.Today.Number(), WallTime.LastDay.Number());
        while (low < high)
        {
            var middle = (low + high) / 2;
            var next = ending.Series.Next(Cursor.After(WallTime.FromNumber(middle).LastSecond()));
            (low, high) = next is { Day: var day } ? (Math.Min(day.Number(), high), high) : (low, middle);
        }

        return WallTime.FromNumber(low);
    }
}
