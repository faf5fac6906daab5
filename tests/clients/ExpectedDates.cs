using NodaTime.Text;
using OrgCronBridge.Core;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Views;

namespace OrgCronBridge.Clients.Tests;

/// <summary>The dates that the agenda has for an entry up to some day, to hold a reader's against.</summary>
internal sealed class ExpectedDates
{
    // Under the most that an export lists.
    private const int MostDates = 1500;

    private static readonly LocalDateTimePattern Time = LocalDateTimePattern.CreateWithInvariantCulture("uuuuMMdd'T'HHmmss");
    private static readonly LocalDatePattern Date = LocalDatePattern.CreateWithInvariantCulture("uuuuMMdd");

    private readonly Schedule schedule;
    private readonly LocalDate end;

    public ExpectedDates(Schedule schedule, int number, int years)
    {
        this.schedule = schedule;
        var tooMany = Tracks.Select(track => FutureDates.Ahead(schedule, track, restart: false).ElementAtOrDefault(MostDates)?.Day);
        end = tooMany.Append(schedule.Situation.Today.PlusYears(years)).Min()!.Value;

        // The readers stop by other clocks than the local one, so they go a little further.
        Title = $"entry {number} up to {Date.Format(end.PlusDays(2))}";
    }

    public string Title { get; }

    public Entry Entry => schedule.Entry;

    private IEnumerable<Track> Tracks => schedule.Tracks.Where(track => track.Stamp is not null);

    /// <summary>A line for each timestamp whose dates a reader has otherwise, or has twice.</summary>
    public IEnumerable<string> Differences(ILookup<string, string> startsBySummary)
    {
        foreach (var track in Tracks)
        {
            var ours = Ours(track).ToHashSet();
            var theirs = startsBySummary[Summary(track)].Select(start => Theirs(start, track)).OfType<string>().ToHashSet();
            if (!ours.SetEquals(theirs))
            {
                yield return $"{Summary(track)} lacks [{FirstFew(ours.Except(theirs))}] and adds [{FirstFew(theirs.Except(ours))}]";
            }

            string[] doubled = [.. startsBySummary[Summary(track)].CountBy(start => start).Where(n => n.Value > 1).Select(n => n.Key)];
            if (doubled is not [])
            {
                yield return $"{Summary(track)} doubles [{FirstFew(doubled)}]";
            }
        }
    }

    private static string FirstFew(IEnumerable<string> starts) => string.Join(' ', starts.Order(StringComparer.Ordinal).Take(3));

    private string Summary(Track track) => track.StampField switch
    {
        EntryField.Scheduled => $"S: {Title}",
        EntryField.Deadline => $"DL: {Title}",
        _ => Title,
    };

    private IEnumerable<string> Ours(Track track) => FutureDates.Ahead(schedule, track, restart: false)
        .TakeWhile(stamp => stamp.At.Date < end)
        .Select(stamp => stamp.Time is null ? Date.Format(stamp.Day) : OnLocalClock(stamp.At));

    // Null if it is past the end, or in an event's past, which may be left out. What is no time at all is the reader's complaint.
    private string? Theirs(string start, Track track)
    {
        var first = track.StampField == EntryField.Event ? schedule.Situation.Today : LocalDate.MinIsoValue;
        if (Date.Parse(start) is { Success: true } day)
        {
            return day.Value >= first && day.Value < end ? start : null;
        }

        if (Time.Parse(start.TrimEnd('Z')) is not { Success: true } time)
        {
            return start;
        }

        var local = start.EndsWith('Z') ? time.Value.InUtc().WithZone(schedule.Situation.LocalZone()).LocalDateTime : time.Value;
        return local.Date >= first && local.Date < end ? OnLocalClock(local) : null;
    }

    // On the night that the clocks skip from 02:00 to 03:00, 02:30 is 03:30.
    private string OnLocalClock(LocalDateTime time) => Time.Format(time.InZoneLeniently(schedule.Situation.LocalZone()).LocalDateTime);
}
