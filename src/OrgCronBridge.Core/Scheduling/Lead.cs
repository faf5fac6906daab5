using System.Text.RegularExpressions;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Scheduling;

/// <summary>How far SCHEDULED lies before DEADLINE.</summary>
/// <param name="Unit">Null for working days.</param>
public readonly partial record struct Lead(int Length, IntervalUnit? Unit)
{
    private const int StepsPerDay = 2;

    /// <summary>Such as "working day".</summary>
    internal string Noun => Unit is { } unit ? new RepeatInterval(Length, unit).Noun : "working day";

    public static Parsed<Lead> Parse(string text)
    {
        if (Syntax().Match(TypedText.Bare(text).ToUpperInvariant()) is not { Success: true } match)
        {
            return new Refusal($"{TypedText.Quote(text)} is not a lead time; write one like 5d, 1w or 3 working days, up to 999");
        }

        IntervalUnit? unit = match.Groups["unit"].ValueSpan is [var letter, ..] ? IntervalUnit.Day + "DWMY".IndexOf(letter) : null;
        return new Lead(DateText.Number(match.Groups["length"].ValueSpan), unit);
    }

    /// <summary>The day that lies this far to one side of another. Null if that is outside the years 1 to 9999.</summary>
    internal LocalDate? From(LocalDate day, Shift side, WorkingDays workingDays, SearchBudget budget)
    {
        var direction = (int)side;
        if (Unit is { } unit)
        {
            var sum = new RepeatInterval(Length, unit).Add(day.AtMidnight(), direction * Length, WallTime.LastDay);
            return sum?.Year > 0 ? sum.Value.Date : null;
        }

        var workingDaysLeft = Length;
        while (workingDaysLeft > 0)
        {
            budget.Spend(StepsPerDay);
            if (IsAtEndOfCalendar(day, side))
            {
                return null;
            }

            day = day.PlusDays(direction);
            workingDaysLeft -= workingDays.Contains(day) ? 1 : 0;
        }

        return day;
    }

    private static bool IsAtEndOfCalendar(LocalDate day, Shift side) =>
        side == Shift.After ? day == WallTime.LastDay : day <= new LocalDate(1, 1, 1);

    [GeneratedRegex(@"^(?<length>[0-9]{1,3}) *(?:(?<unit>[DWMY]|(?:DAY|WEEK|MONTH|YEAR)S?)|(?:WORK|WORKING|BUSINESS)[- ]*DAYS?|WD)$")]
    private static partial Regex Syntax();
}
