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

    /// <summary>The day that lies this far from another.</summary>
    /// <param name="direction">1 for later, -1 for earlier.</param>
    internal LocalDate From(LocalDate day, int direction, WorkingDays workingDays, SearchBudget budget)
    {
        if (Unit is { } unit)
        {
            return Within(new RepeatInterval(Length, unit).Add(day.AtMidnight(), direction * Length, WallTime.LastDay)?.Date);
        }

        for (var left = Length; left > 0; left -= workingDays.Contains(day) ? 1 : 0)
        {
            budget.Spend(StepsPerDay);
            day = Within(day == WallTime.LastDay && direction > 0 ? null : day.PlusDays(direction));
        }

        return day;
    }

    private static LocalDate Within(LocalDate? day) =>
        day is { Year: > 0 } known ? known : throw new RefusalException("it leads outside the years 1 to 9999", EntryField.Lead);

    [GeneratedRegex(@"^(?<length>[0-9]{1,3}) *(?:(?<unit>[DWMY]|(?:DAY|WEEK|MONTH|YEAR)S?)|(?:WORK|WORKING|BUSINESS)[- ]*DAYS?|WD)$")]
    private static partial Regex Syntax();
}
