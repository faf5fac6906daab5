using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Scheduling;

/// <summary>Gives the days of a calendar or a place that a rule names, or refuses the name.</summary>
public delegate DaysOff CalendarFinder(string name, CalendarUse use);

/// <summary>A calendar that a rule goes by. It is looked up when its days are first wanted, so any rule can be put in words.</summary>
internal sealed record RuleCalendar(string Name, Lazy<DaysOff> Days);
