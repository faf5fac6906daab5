using OrgCronBridge.Core.English.Grammar;

namespace OrgCronBridge.Core.English.Readings;

/// <summary>
/// People often give the usual thing and then what takes its place: "daily at 8am, weekends at 10am". Word for word, that adds
/// something or does nothing, so it is refused.
/// </summary>
internal static class Replacements
{
    public static void Refuse(Tokens tokens, Grouping sentence, DateComparer dates)
    {
        for (var i = 1; i < sentence.Clauses.Length; i++)
        {
            var (usual, other) = (sentence.Clauses[i - 1], sentence.Clauses[i]);
            if (sentence.Groups[i].Opening!.Joint == Joint.Comma && HasOtherTimesWithin(usual, other, dates))
            {
                throw tokens.Error(
                    sentence.Groups[i].Place,
                    "could be as well as the time before, or instead of it",
                    "every day at 8am; weekends at 10am",
                    "every day except weekends at 8am; weekends at 10am");
            }
        }

        // "second Tuesday, except third Tuesday in November"
        if (sentence is { Clauses: [{ Terms: [{ Items: [var day] }], Exceptions: [{ Months: not 0, Items: [var left] }] } clause] }
            && IsSameKind(day, left) && dates.AreSame([clause], [clause with { Exceptions = [] }]))
        {
            throw tokens.Error(
                sentence.Parts.First(part => part is ExceptionPart).Place,
                "is not one of the rule's days; if it takes the place of one, give it a rule of its own",
                "the second Tuesday except in November; the third Tuesday of November");
        }
    }

    private static bool HasOtherTimesWithin(Clause usual, Clause other, DateComparer dates)
    {
        if (usual.Times is null || other.Times is null)
        {
            return false;
        }

        var (usualDays, otherDays) = (usual with { Times = null }, other with { Times = null });
        return dates.AreSame([usualDays], [usualDays, otherDays]) && !dates.AreSame([usualDays], [otherDays]);
    }

    private static bool IsSameKind(Item one, Item other) =>
        (one, other) is (Dates, Dates) or (Positions { Kind.IsOneWeekday: true }, Positions { Kind.IsOneWeekday: true });
}
