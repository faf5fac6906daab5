using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks.Entries;

/// <summary>Which series moves which timestamp of an entry. Making one refuses any value that is bad.</summary>
public sealed class Schedule
{
    public Schedule(Entry entry, Situation situation)
        : this(new EntryValues(entry), situation)
    {
    }

    private Schedule(EntryValues values, Situation situation)
    {
        if (!values.HasSchedule)
        {
            throw new RefusalException(new Refusal("there is no rule and no interval", EntryField.Cron) { NoRule = true });
        }

        Values = values;
        Situation = situation;
        Settings = new SettingsReader(values, situation).Read();
        RefuseEndBeforeStart(Settings);
        RefuseTwoIntervals(Settings);
        RefuseMisplacedQuota(Settings, values);

        var maker = new TrackMaker(values, Settings, situation);
        Tracks = maker.MakeTracks();
        NewStart = maker.NewStart;
    }

    public Entry Entry => Values.Entry;

    public Settings Settings { get; }

    public Situation Situation { get; }

    /// <summary>One for each timestamp that moves, the main one first.</summary>
    public IReadOnlyList<Track> Tracks { get; }

    /// <summary>When this track runs out, the task is finished.</summary>
    public Track Main => Tracks[0];

    /// <summary>The other timestamp's track: one that follows by REPEAT_LEAD, or a DEADLINE with a series of its own.</summary>
    public Track? Second => Tracks.ElementAtOrDefault(1);

    /// <summary>The start that an interval counts from, when the entry does not have one yet.</summary>
    public Occurrence? NewStart { get; }

    internal EntryValues Values { get; }

    internal static Schedule Of(EntryValues values, Situation situation) => new(values, situation);

    /// <summary>Null for an entry that has no schedule, or a faulty one.</summary>
    internal static Schedule? OrNull(EntryValues values, Situation situation)
    {
        try
        {
            return new(values, situation);
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    /// <summary>The same entry, as it would have been seen at another time.</summary>
    internal Schedule AsOf(Situation situation) => new(Values, situation);

    private static void RefuseEndBeforeStart(Settings settings)
    {
        if (settings.Until is { } until && settings.Start is { } start && until < start.Day)
        {
            throw new RefusalException(
                $"the task can never occur: {DateText.Format(until)} is before its start, {DateText.Format(start.Day)}",
                EntryField.Until);
        }
    }

    // REPEAT_INTERVAL without a rule is a series of its own, and then DEADLINE's rule may have any interval.
    private static void RefuseTwoIntervals(Settings settings)
    {
        if (settings.Interval is null || settings.Rule is null)
        {
            return;
        }

        if (HasOwnInterval(settings.Rule) || HasOwnInterval(settings.DeadlineRule))
        {
            throw new RefusalException(
                "the rule has an interval of its own; remove this property, or take it out of the rule", EntryField.Interval);
        }
    }

    private static void RefuseMisplacedQuota(Settings settings, EntryValues values)
    {
        if (settings.Rule?.Quota is not null && values.Event is not null)
        {
            throw new RefusalException(Quota.NeedsTask, EntryField.Cron);
        }

        if (settings.DeadlineRule?.Quota is not null)
        {
            throw new RefusalException(
                "a quota, such as \"3 times a week\", can only be the main rule; put it in REPEAT_CRON", EntryField.DeadlineRule);
        }
    }

    private static bool HasOwnInterval(Rule? rule) => rule is not null && (rule.HasInterval || rule.FromCompletion);
}
