using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Patterns;

/// <summary>The days that are in any of the parts.</summary>
internal sealed class AnyDays(DaySet[] parts) : DaySet
{
    public override int? WeeksPerCycle => WeekCycles.Common(parts.Select(part => part.WeeksPerCycle));

    public static DaySet Of(DaySet[] parts) => parts is [var only] ? only : new AnyDays(parts);

    public override DaySet Within(DaySet periods) => new AnyDays(Array.ConvertAll(parts, part => part.Within(periods)));

    protected override ulong Pick(in Month month, DaySearch search)
    {
        ulong days = 0;
        foreach (var part in parts)
        {
            days |= part.In(month, search);
        }

        return days;
    }
}

/// <summary>The days of a set that are also in another.</summary>
internal sealed class CommonDays(DaySet days, DaySet condition) : DaySet
{
    public override int? WeeksPerCycle => WeekCycles.Common(days.WeeksPerCycle, condition.WeeksPerCycle);

    public override DaySet Within(DaySet periods) => new CommonDays(days.Within(periods), condition);

    // The condition comes first: it is usually the cheaper, and may spare a look at the days off of another year.
    protected override ulong Pick(in Month month, DaySearch search) =>
        condition.In(month, search) is var allowed and not 0 ? allowed & days.In(month, search) : 0;
}

/// <summary>The days that are not in a set.</summary>
internal sealed class OtherDays(DaySet days) : DaySet
{
    public override int? WeeksPerCycle => days.WeeksPerCycle;

    protected override ulong Pick(in Month month, DaySearch search) => month.Days & ~days.In(month, search);
}
