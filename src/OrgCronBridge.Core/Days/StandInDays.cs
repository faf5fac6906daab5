namespace OrgCronBridge.Core.Days;

/// <summary>A few scattered days of each month, in place of a calendar that is not at hand. Each name gives other days.</summary>
public sealed class StandInDays(string name) : DaysOff
{
    private const int DaysPerMonth = 3;
    private readonly int seed = name.Sum(letter => letter);

    public override int Count => 0;

    public override ulong In(int year, int month)
    {
        var index = WallTime.MonthIndex(year, month);
        return Bits.Of(Enumerable.Range(1, DaysPerMonth).Select(nth => 1 + ((seed + (nth * (index + 9))) % Month.FewestDays)));
    }
}
