using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Patterns;

namespace OrgCronBridge.Core.English;

internal enum Unit
{
    Second,
    Minute,
    Hour,
    Day,
    Weekday,
    WorkingDay,
    WeekendDay,
    Weekend,
    Week,
    Fortnight,
    Month,
    Quarter,
    HalfYear,
    Year,
}

/// <summary>"every 3 weeks".</summary>
internal sealed record Interval(int Length, Unit Unit)
{
    public const int Longest = 9999;

    public bool IsWithinDay => Unit <= Unit.Hour;

    /// <summary>For an interval within a day.</summary>
    public int Minutes => Length * (Unit == Unit.Hour ? 60 : 1);

    /// <summary>0 for a unit that is shorter than a month.</summary>
    public int Months => Length * Unit switch { Unit.Month => 1, Unit.Quarter => 3, Unit.HalfYear => 6, Unit.Year => 12, _ => 0 };

    /// <summary>0 for any unit but days and weeks.</summary>
    public int Days => Length * Unit switch { Unit.Day => 1, Unit.Week => 7, _ => 0 };

    public bool IsDaily => this is { Length: 1, Unit: Unit.Day };
}

/// <summary>The days that count: "day", "Friday", "weekday" or "working day".</summary>
/// <param name="Weekdays">Sunday is bit 0. Working days have none, since they are not known until there is a calendar.</param>
internal readonly record struct DayKind(ulong Weekdays)
{
    public static DayKind Any => new(Patterns.Weekdays.All);

    public static DayKind Working => new(0);

    public static DayKind Weekday => new(Patterns.Weekdays.MondayToFriday);

    public static DayKind Weekend => new(Patterns.Weekdays.SaturdayAndSunday);

    /// <summary>The first day of a run over Sunday night, such as "Friday to Monday". Its weeks begin there.</summary>
    public IsoDayOfWeek? RunsFrom { get; init; }

    public bool IsAny => Weekdays == Patterns.Weekdays.All;

    public bool IsOneWeekday => ulong.IsPow2(Weekdays);

    public static DayKind? Of(Unit? unit) => unit switch
    {
        Unit.Day => Any,
        Unit.Weekday => Weekday,
        Unit.WorkingDay => Working,
        Unit.WeekendDay => Weekend,
        _ => null,
    };

    public DaySet Days() => this == Working ? new AllWorkingDays() : new Weekdays(Weekdays);
}

/// <summary>One way of naming days.</summary>
internal abstract record Item
{
    /// <summary>What it counts from in the end: "the 15th" in "the Friday before the 15th".</summary>
    public virtual Item Root => this;

    /// <summary>Whether it needs a month, or some other span, to be counted in.</summary>
    public bool IsCounted => Root is Dates or Positions;

    public virtual Item WithRoot(Item root) => root;
}

/// <summary>"Mondays and Thursdays", "every working day".</summary>
internal sealed record AllOfKind(DayKind Kind) : Item;

/// <summary>"the 1st and 15th", "Friday the 13th".</summary>
/// <param name="Days">The 15th is bit 15.</param>
/// <param name="ToEnd">Whether the 31st only stands for the end of a range, as in "the 25th to the last day".</param>
internal sealed record Dates(ulong Days, DayKind Kind, bool ToEnd = false) : Item;

/// <summary>"odd days".</summary>
internal sealed record AlternateDates(bool Odd) : Item;

/// <summary>"in odd years".</summary>
internal sealed record AlternateYears(bool Odd) : Item;

/// <summary>"the first and third Monday", "the last day". The last is -1.</summary>
internal sealed record Positions(int[] Numbers, DayKind Kind) : Item;

/// <summary>"in June", "in week 12", "in 2030".</summary>
/// <param name="Numbers">In order.</param>
internal sealed record NamedPeriods(Unit Unit, int[] Numbers) : Item;

/// <summary>Days that no rule of the Gregorian calendar gives. They need no span to be counted in.</summary>
internal abstract record OtherCalendar : Item;

/// <summary>"Good Friday", "Orthodox Easter".</summary>
internal sealed record Feast(int DaysAfterEaster, bool IsOrthodox) : OtherCalendar;

/// <summary>"the 15th day of the 8th lunar month".</summary>
/// <param name="Days">The 15th is bit 15. The last is the 30th.</param>
/// <param name="Months">The first is bit 1; 0 for every month.</param>
internal sealed record LunarDates(ulong Days, ulong Months) : OtherCalendar;

/// <summary>"every non-working day": the weekend and the task's days off.</summary>
internal sealed record NonWorkingDays : OtherCalendar;

/// <summary>"every holiday": the task's days off.</summary>
internal sealed record Holidays : OtherCalendar;

/// <summary>"every day in the "paper" calendar", or as days off, "every US holiday".</summary>
internal sealed record InCalendar(string Name, CalendarUse Use) : OtherCalendar
{
    /// <summary>Whether the name is written as a country's or a region's is, and so needs no quotes.</summary>
    public bool IsCode => Name is [_, _] or [_, _, '-', _, _] or [_, _, '-', _, _, _]
        && Name[..2].All(char.IsAsciiLetterUpper) && Name.Skip(3).All(sign => sign is (>= 'A' and <= 'Z') or (>= '0' and <= '9'));
}

/// <summary>"2 working days before the 15th". A negative count is before, and 0 is the nearest.</summary>
/// <param name="Inclusive">"on or before".</param>
internal sealed record Moved(Item Origin, DayKind Kind, int Count, bool Inclusive = false) : Item
{
    /// <summary>Whether the count is of months.</summary>
    public bool InMonths { get; init; }

    public override Item Root => Origin.Root;

    public override Item WithRoot(Item root) => this with { Origin = Origin.WithRoot(root) };
}

/// <summary>Items that share what they are counted in: "the 1st and the last Friday of every other month".</summary>
/// <param name="Period">What they are counted in, and how often that is: "of every other month".</param>
/// <param name="Months">January is bit 1; 0 if none is named.</param>
internal sealed record Term(Item[] Items, Interval? Period = null, ulong Months = 0)
{
    public static Term EveryDay { get; } = new([new AllOfKind(DayKind.Any)]);

    public bool IsWholeMonths => Items is [NamedPeriods { Unit: Unit.Month }];

    public bool IsCounted => Array.Exists(Items, item => item.IsCounted);
}

/// <summary>"or the Friday before if it falls on a weekend".</summary>
/// <param name="Direction">-1 for before, 1 for after, and 0 for the nearest.</param>
/// <param name="Weekdays">Those that it moves away from.</param>
/// <param name="DaysOff">Whether it also moves away from the task's days off.</param>
internal sealed record Fallback(DayKind Kind, int Direction, ulong Weekdays, bool DaysOff);

/// <summary>"4 days on, 4 days off": some days of each round, counted from the start.</summary>
/// <param name="Days">In order. The first day of a round is 1.</param>
internal sealed record Cycle(Interval Round, int[] Days);

/// <summary>"from May 2 to October 25 every year". Each end is one day of one month.</summary>
internal sealed record Season(Term First, Term Last);

/// <summary>Days and the times on them. A rule is one clause or several.</summary>
/// <param name="Terms">Its days are those of any of these. With none, it is an interval alone.</param>
internal sealed record Clause(Term[] Terms, Interval? Interval)
{
    /// <summary>The days must also be in each of these.</summary>
    public NamedPeriods[] During { get; init; } = [];

    public Season? Season { get; init; }

    public Cycle? Cycle { get; init; }

    /// <summary>On how many of its days the task is to be done, if not on all.</summary>
    public Scheduling.Quota? Quota { get; init; }

    /// <summary>The days must also be in one term of each of these.</summary>
    public Term[][] Conditions { get; init; } = [];

    /// <summary>Each moves some of the days that the ones before it leave.</summary>
    public Fallback[] Fallbacks { get; init; } = [];

    public Term[] Exceptions { get; init; } = [];

    /// <summary>Whether a date that a month lacks is left out, as in cron, instead of falling on its last day.</summary>
    public bool SkipsShortMonths { get; init; }

    public DayTimes? Times { get; init; }

    /// <summary>The "9pm" of "every 12 hours starting at 9pm", in minutes. It is the task's start, and not the rule's.</summary>
    public int? StartTime { get; init; }

    public bool HasLimits => During.Length + Conditions.Length + Exceptions.Length > 0 || Season is not null || Cycle is not null;
}

/// <summary>What an English rule says.</summary>
internal sealed record Statement(Clause[] Clauses, bool FromCompletion);
