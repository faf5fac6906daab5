namespace OrgCronBridge.Core.Days;

/// <summary>A set of days, read a month at a time.</summary>
public abstract class DaysOff
{
    /// <summary>How many days this holds, towards <see cref="Limits.DaysOff"/>.</summary>
    public abstract int Count { get; }

    public static DaysOff Of(IEnumerable<(DateInterval Range, string? Label)> ranges)
    {
        var days = new ListedDays();
        foreach (var (range, label) in ranges)
        {
            days.Add(range, label);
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

    /// <summary>What the list calls a day off or a worked day, if it has a name for it.</summary>
    public virtual string? LabelOf(LocalDate day) => null;

    /// <summary>What <c>check</c> should say of the files behind these days, though they can be read.</summary>
    /// <param name="due">A day that they should cover.</param>
    public virtual IEnumerable<string> Warnings(LocalDate due) => [];

    public bool Contains(LocalDate day) => In(day.Year, day.Month).Has(day.Day);

    public bool IsWorked(LocalDate day) => WorkedIn(day.Year, day.Month).Has(day.Day);

    /// <summary>The days off in a month that are not also listed as worked.</summary>
    public ulong OffIn(int year, int month) => In(year, month) & ~WorkedIn(year, month);

    /// <summary>Marks the set as complete for some years only, as a list of holidays is.</summary>
    public DaysOff KnownFor(KnownYears years) => CheckingEachYear(years.Require);

    /// <summary>The same days, but each year that is looked at is first put to a check, which may refuse it.</summary>
    public DaysOff CheckingEachYear(Action<int> check) => new PartlyKnownDays(this, check);

    /// <summary>The same days, with more for <c>check</c> to say of them.</summary>
    public DaysOff WithWarnings(IReadOnlyList<string> warnings) => warnings is [] ? this : Union([this, new NoDays(warnings)]);

    /// <summary>The same days, with those that have to be worked out paid for from a request's budget.</summary>
    internal virtual DaysOff Within(SearchBudget budget) => this;

    private protected static void CheckCount(int count)
    {
        if (count > Limits.DaysOff)
        {
            throw new RefusalException($"too many days off; the limit is {Limits.DaysOff:N0}", EntryField.Skip);
        }
    }

    private sealed class UnitedDays(IReadOnlyList<DaysOff> parts, SearchBudget? budget = null) : DaysOff
    {
        private const int PartsPerStep = 3;

        public override int Count => parts.Sum(part => part.Count);

        public override ulong In(int year, int month) => Unite(year, month, worked: false);

        public override ulong WorkedIn(int year, int month) => Unite(year, month, worked: true);

        public override string? LabelOf(LocalDate day)
        {
            var isWorked = IsWorked(day);
            var labels = parts.Where(part => part.IsWorked(day) == isWorked).Select(part => part.LabelOf(day));
            return labels.FirstOrDefault(label => label is not null);
        }

        public override IEnumerable<string> Warnings(LocalDate due) =>
            parts.SelectMany(part => part.Warnings(due)).Distinct();

        internal override DaysOff Within(SearchBudget budget)
        {
            budget.Spend(parts.Count);
            return new UnitedDays([.. parts.Select(part => part.Within(budget))], budget);
        }

        private ulong Unite(int year, int month, bool worked)
        {
            budget?.Spend(parts.Count / PartsPerStep);
            ulong days = 0;
            for (var i = 0; i < parts.Count; i++)
            {
                days |= worked ? parts[i].WorkedIn(year, month) : parts[i].In(year, month);
            }

            return days;
        }
    }

    private sealed class NoDays(IReadOnlyList<string> warnings) : DaysOff
    {
        public override int Count => 0;

        public override ulong In(int year, int month) => 0;

        public override IEnumerable<string> Warnings(LocalDate due) => warnings;
    }

    private sealed class PartlyKnownDays(DaysOff days, Action<int> check) : DaysOff
    {
        public override int Count => days.Count;

        public override ulong In(int year, int month) => Known(year).In(year, month);

        public override ulong WorkedIn(int year, int month) => Known(year).WorkedIn(year, month);

        public override string? LabelOf(LocalDate day) => Known(day.Year).LabelOf(day);

        public override IEnumerable<string> Warnings(LocalDate due) => days.Warnings(due);

        internal override DaysOff Within(SearchBudget budget) => new PartlyKnownDays(days.Within(budget), check);

        private DaysOff Known(int year)
        {
            check(year);
            return days;
        }
    }
}
