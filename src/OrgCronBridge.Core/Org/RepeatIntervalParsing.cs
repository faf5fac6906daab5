using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Org;

/// <summary>An interval is written as Org writes a repeater, so it is read in this layer and not beside its type.</summary>
internal static class RepeatIntervalParsing
{
    extension(RepeatInterval)
    {
        public static Parsed<RepeatInterval> Parse(string text) => RepeaterReader.ReadInterval(text);
    }
}
