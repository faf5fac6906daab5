using OrgCronBridge.Core.English.Grammar;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.English.Readings;

/// <summary>Gives the start and the end of a phrase their full dates.</summary>
internal sealed class StartAndEnd(Tokens tokens, List<BoundPart> bounds, Statement statement, LocalDate today)
{
    // A start that has only just passed is as likely to be meant as the one a year on.
    private const int RecentDays = 14;

    private readonly StartPart? start = bounds.OfType<StartPart>().FirstOrDefault();
    private readonly EndPart? end = bounds.OfType<EndPart>().FirstOrDefault();
    private readonly LengthPart? length = bounds.OfType<LengthPart>().FirstOrDefault();

    /// <summary>As REPEAT_START and REPEAT_UNTIL hold them.</summary>
    public (string? Start, string? Until) Read()
    {
        var first = FirstDay();
        var last = LastDay(first);
        start?.Date?.Check(first!.Value);
        end?.Date.Check(last!.Value);
        return (first is null ? null : WithTime(first.Value), last is null ? null : DateText.Format(last.Value));
    }

    private string? WithTime(LocalDate day)
    {
        if (statement.Clauses.Select(clause => clause.StartTime).FirstOrDefault(time => time is not null) is { } time)
        {
            return $"{DateText.Format(day)} {DateText.FormatClock(time)}";
        }

        // An interval within a day counts from this minute by itself, and a date would mean midnight.
        var countsMinutes = Array.Exists(statement.Clauses, clause => clause.Interval is { IsWithinDay: true });
        return countsMinutes && start!.IsNow ? null : DateText.Format(day);
    }

    private LocalDate? FirstDay()
    {
        if (start is not { Date: { } date })
        {
            return start is null ? null : today;
        }

        if (start.Word == "since")
        {
            return date.LatestUpTo(today);
        }

        var next = date.Days(today).Start;
        if (date.ComesRound && StartOfRangeUnderWay(date, next) is { } begun)
        {
            return begun;
        }

        var recent = date.ComesRound ? date.Days(LocalDate.Max(new(1, 1, 1), today.PlusDays(-RecentDays))).Start : next;
        return recent == next
            ? next
            : throw tokens.Error(start.Place, "could be this year or next", Saying("starting", recent), Saying("starting", next));
    }

    // "January 15 to June 15" has begun in March. But said then, "starting 1 May until 6 April" looks ahead.
    private LocalDate? StartOfRangeUnderWay(NamedDays date, LocalDate next)
    {
        // "Until Friday" is the Friday after the start, and so says nothing of that.
        if (end is null || end.Date.Latest is not null)
        {
            return null;
        }

        var (begun, last) = (date.LatestUpTo(today), end.Date.Days(today).End);
        var isNextNearer = Period.DaysBetween(today, next) < Period.DaysBetween(begun, today);
        var looksAhead = start!.Word is not ("" or "from" or "between") && isNextNearer && end.Date.ComesRound;
        return today <= last && last < next && !looksAhead ? begun : null;
    }

    private LocalDate? LastDay(LocalDate? first)
    {
        if (end is null)
        {
            return length is null ? null : DateGrammar.Plus(first ?? today, length.Amount)!.Value.PlusDays(-1);
        }

        if (end.IsAmount && first > today)
        {
            throw tokens.Error(end.Place, "could count from today or from the start; give the last day, or use \"for\"");
        }

        // "from 10 May to 20 May 2027"
        var last = LastOf(end.Date.Days(start?.Word == "since" ? today : first ?? today));
        return end.Word == "to" && start is { Date.ComesRound: true } && Period.Between(first!.Value, last).Years > 0
            ? throw tokens.Error(end.Place, "has a year that may be the start's too; give the start its own")
            : last;
    }

    // "until next month" stops as that begins, and "through June" as that ends. People use "until June" for both.
    private LocalDate LastOf(DateInterval days)
    {
        var includesIt = end!.Word is "through" or "ending" || (end.Word == "to" && !end.IsNext);
        if (days.Length == 1 || includesIt)
        {
            return days.End;
        }

        var dayBefore = days.Start.PlusDays(-1);
        return end.IsNext ? dayBefore : throw tokens.Error(
            end.Place, "could stop at its start or at its end", Saying("until", dayBefore), Saying("until", days.End));
    }

    private static Suggestion Saying(string word, LocalDate day) =>
        new($"{word} {DateText.Format(day)}", $"daily {word} {DateText.Format(day)}");
}
