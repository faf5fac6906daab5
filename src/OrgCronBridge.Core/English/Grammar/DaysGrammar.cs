using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.English.Grammar;

/// <summary>Reads a list of days, and gives each "of March" or "of every month" to the members that it belongs to.</summary>
internal sealed class DaysGrammar(Tokens tokens, SeasonGrammar seasons, StrideGrammar strides, TimeGrammar times)
{
    private readonly TermGrammar grammar = new(tokens, seasons, strides, times);

    /// <param name="orToo">Whether "or" joins the list, as it does in a condition.</param>
    public DaysPart? Read(bool orToo = false)
    {
        var start = tokens.Position;
        List<Member> members = [];
        var (end, joint) = (start, "");
        while (ReadMember(orToo, joint) is { } member)
        {
            if (members is [.., var previous])
            {
                CheckJoint(previous, member);
            }

            members.Add(member);
            end = tokens.Position;
            if (!tokens.AcceptSeparator(orToo))
            {
                break;
            }

            tokens.Allow("also");
            joint = tokens.Peek(-1).Word;
        }

        tokens.Position = end;
        return members is [var first, ..] ? new(ShareScopes(members), first.SaysEvery, IsPlural(start), DoubtOf(members)) : null;
    }

    // "the 1st and the last Friday of March": a scope also covers the counted days before it that have none.
    private static Term[] ShareScopes(List<Member> members)
    {
        List<Term> terms = [];
        var open = -1;
        foreach (var member in members)
        {
            var term = member.Term;
            var joins = open >= 0 && member.Joint != "also" && member.SharesScope;
            if (joins)
            {
                terms[open] = term with { Items = [.. terms[open].Items, .. term.Items] };
            }
            else
            {
                terms.Add(term);
            }

            open = !member.SharesScope || term is not { Scope: null, Months: 0 } ? -1 : joins ? open : terms.Count - 1;
        }

        return [.. terms];
    }

    private Member? ReadMember(bool orToo, string joint)
    {
        var start = tokens.Position;
        var saysEvery = tokens.IsAny("every") || (tokens.IsAny("on") && tokens.Peek(1).Is("every"));
        if (grammar.Read(orToo) is not { } named)
        {
            return null;
        }

        var place = tokens.Since(start);
        var term = ReadScopes(named, start);
        var isOneDate = term.Months != 0 && seasons.IsYearNext();
        var isOnWeekday = named.Items[0].Root is Dates dates && dates.Kind != DayKind.Any;
        if (isOnWeekday && term.Months != 0 && !saysEvery && !orToo)
        {
            throw Faults.OneDate(tokens, tokens.Since(start));
        }

        var sharesScope = named is { IsCounted: true, Scope: null, Months: 0 } && !isOnWeekday;
        return isOneDate ? tokens.Back<Member>(start) : new(term, place, joint, saysEvery, sharesScope);
    }

    private Term ReadScopes(Term term, int start)
    {
        var withMonths = term.Months == 0 ? term with { Months = ReadMonths(term) } : term;
        if (strides.ReadScope() is not { } scope)
        {
            return withMonths;
        }

        var months = withMonths.Months == 0 ? ReadMonths(term) : withMonths.Months;
        if (term.Scope is null)
        {
            return term with { Scope = scope, Months = months };
        }

        // "every other Friday in the month of June"
        return months != 0 && scope.Length == 1 ? term with { Months = months } : throw tokens.Fault(
            tokens.Since(start), "has two readings", "every other Friday", "the first and third Friday of every month");
    }

    // "Mondays in June" is left for the clause, so that it covers the whole list.
    private ulong ReadMonths(Term term)
    {
        var start = tokens.Position;
        var mayFollow = tokens.Accept("of") || (term.IsCounted && tokens.Allow("in"));
        tokens.Allow("every");
        return mayFollow && seasons.ReadMonths() is var months and not 0 ? months : tokens.Back<ulong>(start);
    }

    private void CheckJoint(Member previous, Member next)
    {
        var place = previous.Place.Start..next.Place.End;
        var mayShareOffset = previous.Term is { Scope: null, Items: [.., Moved { Count: not 0 } moved] }
            && moved.Origin is not Positions { Numbers: [-1] } && next.Term.Items[0] is Dates or Positions;
        if (mayShareOffset && next.Joint != "also")
        {
            throw tokens.Fault(place, "could move one day or both; say each by itself, with a semicolon between");
        }

        if (next.Joint != "," || previous.Term is not { Scope: null, Items: [AllOfKind { Kind: var kind }] })
        {
            return;
        }

        // "Friday, the 13th", and "every working day, Monday to Thursday".
        var narrows = next.Term.Items[0] switch
        {
            Dates => kind.IsOneWeekday,
            AllOfKind { Kind: var other } => other != kind && (WeekdaysOf(kind) & WeekdaysOf(other)) != 0,
            _ => false,
        };
        if (narrows)
        {
            var (one, two) = (tokens.Text[previous.Place], tokens.Text[next.Place]);
            throw tokens.TwoReadings(place, $"{one}, and also {two}", $"{one}, but only if it is {two}");
        }

        static ulong WeekdaysOf(DayKind kind) => (kind == DayKind.Working ? DayKind.Weekday : kind).Weekdays;
    }

    private bool IsPlural(int start) => Enumerable.Range(start, tokens.Position - start).Any(index => tokens[index].IsPlural);

    // "every 2nd Tuesday" is every other one to some, and the second of the month to others. Beside "4th Tuesday" it is clear.
    private Misreading? DoubtOf(List<Member> members)
    {
        var member = members.Find(candidate => candidate.IsDoubtful);
        if (member?.Term.Items[0] is not Positions { Numbers: [var number], Kind: var kind }
            || members.Exists(other => !other.IsDoubtful && other.HasPosition))
        {
            return null;
        }

        var nouns = Words.List(member.Term.Items.OfType<Positions>().Select(counted => DayWords.Noun(counted.Kind)));
        var interval = kind.IsOneWeekday ? $"every {number} weeks on {nouns}" : $"every {number} {nouns}s";
        return tokens.TwoReadings(member.Place, $"the {DayWords.Position(number)} {nouns} of every month", interval);
    }

    /// <param name="Joint">The last word of what joins it to the member before.</param>
    private sealed record Member(Term Term, Range Place, string Joint, bool SaysEvery, bool SharesScope)
    {
        public bool HasPosition => Term.Items.Any(item => item is Positions counted && counted.Kind != DayKind.Any);

        public bool IsDoubtful =>
            SaysEvery && Term is { Scope: null, Months: 0, Items: [Positions { Numbers: [> 1], Kind: var kind }, ..] }
                && kind != DayKind.Any;
    }
}
