namespace OrgCronBridge.Core.Days;

/// <summary>A few scattered days of each month, in place of a calendar that is not at hand. Each name gives other days.</summary>
/// <param name="isYearly">Whether it has only one day in a year.</param>
public sealed class StandInDays(string name, bool isYearly = false) : DaysOff
{
    private const int DaysPerMonth = 3;
    private readonly int seed = name.Sum(letter => letter);

    public override int Count => 0;

    public override ulong In(int year, int month)
    {
        var index = WallTime.MonthIndex(year, month);
        var count = !isYearly ? DaysPerMonth : month == 1 ? 1 : 0;
        return Bits.Of(Enumerable.Range(1, count).Select(nth => 1 + ((seed + (nth * (index + 9))) % Month.FewestDays)));
    }
}
