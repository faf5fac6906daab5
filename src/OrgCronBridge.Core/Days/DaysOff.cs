namespace OrgCronBridge.Core.Days;

/// <summary>A set of days, read a month at a time.</summary>
public abstract class DaysOff
{
    /// <summary>How many days this holds, towards <see cref="Limits.DaysOff"/>.</summary>
    public abstract int Count { get; }

    public static DaysOff Of(IEnumerable<DateInterval> ranges)
    {
        var days = new ListedDays();
        foreach (var range in ranges)
        {
            days.Add(range);
        }

        return days;
    }

    public static DaysOff Union(IReadOnlyList<DaysOff> parts)
    {
        var union = parts is [var only] ? only : new UnitedDays(parts);
        CheckCount(union.Count);
        return union;
    }

    /// <summary>The days off in a month; bit 1 is the 1st.</summary>
    public abstract ulong In(int year, int month);

    /// <summary>The days of a month that are listed as worked, even on a weekend.</summary>
    public virtual ulong WorkedIn(int year, int month) => 0;

    /// <summary>What the list calls a day off, if it has a name for it.</summary>
    public virtual string? LabelOf(LocalDate day) => null;

    /// <summary>What <c>check</c> should say of the files behind these days, though they can be read.</summary>
    public virtual IEnumerable<string> Warnings(LocalDate today) => [];

    public bool Contains(LocalDate day) => ((In(day.Year, day.Month) >> day.Day) & 1) != 0;

    /// <summary>Marks the set as complete for some years only, as a list of holidays is.</summary>
    public DaysOff KnownFor(KnownYears years) => new PartlyKnownDays(this, years);

    private protected static void CheckCount(int count)
    {
        if (count > Limits.DaysOff)
        {
            throw new RefusalException($"too many days off; the limit is {Limits.DaysOff:N0}", EntryField.Skip);
        }
    }

    private sealed class UnitedDays(IReadOnlyList<DaysOff> parts) : DaysOff
    {
        public override int Count => parts.Sum(part => part.Count);

        public override ulong In(int year, int month)
        {
            ulong days = 0;
            for (var i = 0; i < parts.Count; i++)
            {
                days |= parts[i].In(year, month);
            }

            return days;
        }
    }

    private sealed class PartlyKnownDays(DaysOff days, KnownYears years) : DaysOff
    {
        public override int Count => days.Count;

        public override ulong In(int year, int month)
        {
            years.Require(year);
            return days.In(year, month);
        }
    }
}
