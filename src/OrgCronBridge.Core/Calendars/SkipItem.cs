using OrgCronBridge.Core.Calendars.Lines;
using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Calendars;

/// <summary>One of the things that <c>REPEAT_SKIP</c> lists.</summary>
/// <param name="End">Where its text ends.</param>
internal abstract record SkipItem(int End);

/// <summary>A day or a range.</summary>
internal sealed record DatesItem(WrittenRange Range) : SkipItem(Range.End);

/// <summary>A calendar or a place that was found by its name.</summary>
internal sealed record NamedItem(DaysOff Days, int End) : SkipItem(End);

/// <summary>Any of them as text, for showing and comparing.</summary>
internal sealed record TextItem(string Text, int End) : SkipItem(End);
