using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Tasks.Entries;

/// <summary>What a track is made of. It has a rule, an interval or both.</summary>
internal sealed record TrackSource(Rule? Rule, RepeatInterval? Interval, EntryField StampField, EntryField AnchorField)
{
    /// <summary>Whether the rule is Org's <c>+</c> repeater, under which each missed occurrence stays owed.</summary>
    public bool IsStepRepeater { get; private init; }

    public bool IsFromCompletion => Rule?.FromCompletion == true;

    public static TrackSource Of(Repeater repeater, EntryField stampField, EntryField anchorField) =>
        new(repeater.AsRule(), Interval: null, stampField, anchorField) { IsStepRepeater = repeater.Kind == RepeaterKind.Step };

    public Pattern ToPattern()
    {
        if (Interval is not { } interval)
        {
            return Rule!.Pattern;
        }

        return Rule is null ? new IntervalPattern(interval) : new EveryNthPeriod(Rule.Pattern, interval);
    }
}
