using OrgCronBridge.Core.English.Lexing;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.English.Grammar;

/// <summary>Reads "starting 1 Nov", "until August 3", "for 3 weeks" and "10 times" into the <see cref="Bounds"/>.</summary>
internal sealed class BoundsGrammar(
    Tokens tokens, DateGrammar dates, IntervalGrammar intervals, TimeGrammar times, Bounds bounds, LocalDate today)
{
    public StartClause? ReadStart()
    {
        var start = tokens.Position;
        var isStarting = tokens.Accept("starting") || (!tokens.Peek(1).Is("of") && tokens.Accept("start"));
        if (!isStarting && !tokens.Accept("from") && !dates.IsRangeNext())
        {
            return null;
        }

        if (dates.Read() is { } date)
        {
            _ = tokens.Accept("onward") || (tokens.Peek(1).Kind == LexemeKind.End && tokens.Accept("on"));
            StartClause clause = new(tokens.Since(start), date, IsNow: tokens.Peek(-1).Is("now"));
            bounds.SetStart(clause);
            return clause;
        }

        tokens.Allow("from");
        return isStarting && times.IsClockNext() ? new(tokens.Since(start), null) : throw CommonErrors.NoDate(tokens, start);
    }

    public bool AcceptEnd()
    {
        var start = tokens.Position;
        if (AcceptLength(start))
        {
            return true;
        }

        var isClear = tokens.AcceptAny("ending", "through") || (!tokens.Peek(1).Is("of") && tokens.Accept("end"));
        if (!isClear && !tokens.Accept("until") && !(bounds.HasStart && tokens.Accept("to")))
        {
            return false;
        }

        if (times.IsClockNext())
        {
            throw tokens.Error(tokens.Since(start), "needs a date, or else a time to run from", "every hour from 9am to 5pm");
        }

        var (isTo, isAmount) = (tokens.Peek(-1).Is("to"), tokens.IsAny("in") && tokens.Peek(2).Kind == LexemeKind.Unit);
        var isNextSpan = !isClear && tokens.IsAny("next");
        var date = dates.Read() ?? throw CommonErrors.NoDate(tokens, start);
        tokens.Allow("onward");
        var place = tokens.Since(start);
        bounds.IsWithinAYear = bounds.StartComesRound && date.ComesRound;
        bounds.SetEnd(place, first =>
        {
            if (isAmount && first > today)
            {
                throw tokens.Error(place, "could count from today or from the start; give the last day, or use \"for\"");
            }

            // "from 10 May to 20 May 2027"
            var last = LastDay(date.Days(first ?? today), isClear, isNextSpan, place);
            return isTo && bounds.StartComesRound && Period.Between(first!.Value, last).Years > 0
                ? throw tokens.Error(place, "may lend its year to the start; give that its own")
                : last;
        });
        return true;
    }

    public bool AcceptForever()
    {
        var word = tokens.Current;
        if (!tokens.Accept("forever"))
        {
            return false;
        }

        bounds.SetEndless(word.Place);
        return true;
    }

    // "until next month" stops as that begins, and "through June" as that ends. People use "until June" for both.
    private LocalDate LastDay(DateInterval days, bool isClear, bool isNextSpan, Range place)
    {
        return isClear || days.Length == 1 ? days.End
            : isNextSpan ? days.Start.PlusDays(-1)
            : throw tokens.Error(place, "could stop at its start or at its end", Until(days.Start.PlusDays(-1)), Until(days.End));

        static Suggestion Until(LocalDate day) => new($"until {DateText.Format(day)}", $"daily until {DateText.Format(day)}");
    }

    // "for 3 weeks", "for the next year", "10 times", "ending after 10 occurrences".
    private bool AcceptLength(int start)
    {
        var isLed = tokens.Accept("for") || tokens.Accept("ending", "after") || tokens.Accept("end", "after");
        var isNext = isLed && (tokens.Accept("the", "next") || tokens.Accept("next"));
        if (ReadCount() is { } count)
        {
            bounds.SetCount(tokens.Since(start), count);
            return isLed || !tokens.IsAny("every") ? true : throw tokens.Error(
                tokens.Since(start), "could be in all or each time", "every Monday, 10 times", "every Monday at 8am and 8pm");
        }

        var amount = isLed ? intervals.ReadAmount() : null;
        amount ??= isNext && tokens.Take() is { Unit: { } unit, IsPlural: false } ? new Interval(1, unit) : null;
        if (amount is null)
        {
            return tokens.Back<bool>(start);
        }

        var place = tokens.Since(start);
        if (DateGrammar.Plus(today, amount) is null)
        {
            throw amount.IsWithinDay
                ? CommonErrors.Duration(tokens, place)
                : tokens.Error(place, "cannot be counted; use days, weeks, months or years, or a number of times");
        }

        bounds.SetEnd(place, first => DateGrammar.Plus(first ?? today, amount)!.Value.PlusDays(-1));
        return true;
    }

    private int? ReadCount()
    {
        var (first, second) = (tokens.Current, tokens.Peek(1));
        var number = first.Kind == LexemeKind.Number && second.Word is "times" or "time" or "instance" ? first
            : first.Is("times") && first.End == first.Start + 1 && second.Kind == LexemeKind.Number ? second
            : (Lexeme?)null;
        tokens.Position += number is null ? 0 : 2;
        return number?.Value;
    }
}
