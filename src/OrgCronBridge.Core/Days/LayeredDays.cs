namespace OrgCronBridge.Core.Days;

/// <summary>A task's own days over those that are set for all tasks. Where they disagree about a day, the task's own count.</summary>
internal sealed class LayeredDays(DaysOff own, DaysOff general) : DaysOff
{
    public override int Count => own.Count + general.Count;

    public override ulong In(int year, int month) => own.In(year, month) | general.In(year, month);

    public override ulong WorkedIn(int year, int month) =>
        own.WorkedIn(year, month) | (general.WorkedIn(year, month) & ~own.In(year, month));

    public override string? LabelOf(LocalDate day) => own.LabelOf(day) ?? general.LabelOf(day);
}
