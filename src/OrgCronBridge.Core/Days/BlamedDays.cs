namespace OrgCronBridge.Core.Days;

/// <summary>Days that something other than REPEAT_SKIP named, so that a year which cannot be worked out is blamed on that.</summary>
internal sealed class BlamedDays(DaysOff days, EntryField field) : DaysOff
{
    public override int Count => days.Count;

    public override ulong In(int year, int month) => Blaming(() => days.In(year, month));

    public override ulong WorkedIn(int year, int month) => Blaming(() => days.WorkedIn(year, month));

    public override string? LabelOf(LocalDate day) => days.LabelOf(day);

    public override IEnumerable<string> Warnings(LocalDate due) => days.Warnings(due);

    private ulong Blaming(Func<ulong> lookUp)
    {
        try
        {
            return lookUp();
        }
        catch (RefusalException refused) when (refused.Refusal.Field == EntryField.Skip)
        {
            throw new RefusalException(refused.Message, field);
        }
    }
}
