using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.History;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks.Entries;

/// <summary>Which series moves which timestamp of an entry. Making one refuses any value that is bad.</summary>
public sealed class Schedule
{
    private readonly Lazy<PhoneCompletion?> phoneMove;

    public Schedule(Entry entry, Situation situation)
    {
        var reader = new SettingsReader(entry, situation);
        if (!reader.HasOwnRule && !reader.HasRepeaterRule)
        {
            throw new RefusalException(new Refusal("there is no rule and no interval", EntryField.Cron) { NoRule = true });
        }

        (Entry, Situation, Settings) = (entry, situation, reader.Read());
        RefuseContradictions();

        var maker = new TrackMaker(Settings, situation);
        List<Track> tracks = [.. reader.HasOwnRule ? RuleTracks(maker) : RepeaterTracks(maker)];
        Tracks = tracks is [{ IsEvent: false } only] && Settings.Lead is { } lead ? [only, maker.Follower(only, lead)] : tracks;
        NewStart = maker.NewStart;
        phoneMove = new(() => PhoneCompletion.In(this), LazyThreadSafetyMode.None);
    }

    public Entry Entry { get; }

    public Settings Settings { get; }

    public Situation Situation { get; }

    /// <summary>One for each timestamp that moves. When the first runs out, the task is finished.</summary>
    public IReadOnlyList<Track> Tracks { get; }

    public Track Main => Tracks[0];

    /// <summary>The other timestamp's track, if it has one.</summary>
    public Track? Second => Tracks.ElementAtOrDefault(1);

    /// <summary>The start that an interval counts from, when the entry does not have one yet.</summary>
    public Occurrence? NewStart { get; }

    internal PhoneCompletion? PhoneCompletion => phoneMove.Value;

    private void RefuseContradictions()
    {
        if (Settings is { Until: { } until, Start.Day: var first } && until < first)
        {
            throw new RefusalException(
                $"the task can never occur: {DateText.Format(until)} is before its start, {DateText.Format(first)}",
                EntryField.Until);
        }

        if (Settings is { Interval: not null, Rule: { } rule } && (HasInterval(rule) || HasInterval(Settings.DeadlineRule)))
        {
            throw new RefusalException(
                "the rule has an interval of its own; remove this property, or take it out of the rule", EntryField.Interval);
        }

        static bool HasInterval(Rule? rule) => rule is { HasInterval: true } or { FromCompletion: true };
    }

    private IEnumerable<Track> RuleTracks(TrackMaker maker)
    {
        if (Settings is not { Rule: null, Interval: null })
        {
            var field = Settings.MovesDeadline ? EntryField.Deadline : EntryField.Scheduled;
            var isEvent = Settings.Event is not null;
            yield return maker.Make(new(Settings.Rule, Settings.Interval, isEvent ? EntryField.Event : field, EntryField.Anchor));
            if (isEvent)
            {
                yield break;
            }
        }

        if (Settings.DeadlineRule is { } rule)
        {
            // An interval alone is SCHEDULED's own series, and says nothing of which deadlines count.
            var interval = Settings.Rule is null ? null : Settings.Interval;
            yield return maker.Make(new(rule, interval, EntryField.Deadline, EntryField.DeadlineAnchor));
        }
    }

    private IEnumerable<Track> RepeaterTracks(TrackMaker maker)
    {
        var (scheduled, deadline) = (Repeater.In(Entry.Scheduled), Repeater.In(Entry.Deadline));
        var (field, repeater) = (scheduled, deadline) switch
        {
            (_, { } due) when scheduled is null || Settings.MovesDeadline => (EntryField.Deadline, due),
            ({ } start, _) => (EntryField.Scheduled, start),
            _ => (EntryField.Event, Repeater.In(Entry.Event)!.Value),
        };
        yield return maker.Make(TrackSource.Of(repeater, field, EntryField.Anchor));

        if (field == EntryField.Scheduled && deadline is { } second && Settings.Lead is null)
        {
            yield return maker.SecondRepeater(second);
        }
    }
}
