namespace OrgCronBridge.Core.English.Grammar;

/// <summary>Reads the list after "except", and finds where it may end.</summary>
internal sealed class ExceptionGrammar(Tokens tokens, Forks forks, ExceptionEntryGrammar entryGrammar, ShiftGrammar shifts)
{
    /// <summary>A part for each entry of the list.</summary>
    /// <param name="hasDays">Whether the clause has named its days already.</param>
    /// <param name="previous">The part before it, if any.</param>
    public List<Part>? Read(bool hasDays, Part? previous)
    {
        var start = tokens.Position;

        // "unless it is a Sunday, in which case the day after" moves a day, and leaves none out.
        if (!tokens.IsAny("except", "but", "not", "unless") || shifts.IsNext() || !AcceptOpening())
        {
            return null;
        }

        if (previous is ExceptionPart && tokens[start].Bracket > previous.Bracket && tokens[start - 1].Bracket == 0)
        {
            throw tokens.Error(
                tokens.Since(start), "could leave out more days, or take some back", "weekdays except Mondays; Mondays in August");
        }

        var first = tokens.Position;
        List<Part> entries = [entryGrammar.Read(isFirst: true) ?? throw CommonErrors.Unexpected(tokens)];
        while (ReadNextEntry(entries, first, hasDays) is { } entry)
        {
            entries.Add(entry);
        }

        return WithJoints(entries, tokens.Since(start));
    }

    // The word that joins two entries stays in the rule only if both do, and "except" only if any does.
    private static List<Part> WithJoints(List<Part> entries, Range whole)
    {
        var firstKept = entries.FindIndex(entry => entry is ExceptionPart);
        return [.. entries.Select((entry, i) => entry is DaysOffPart daysOff ? daysOff with { WithJoint = WithJoint(i) } : entry)];

        Range WithJoint(int i) => firstKept < 0 ? whole
            : i < firstKept ? entries[i].Place.Start..entries[i + 1].Place.Start
            : entries[i - 1].Place.End..entries[i].Place.End;
    }

    private static bool NamesDays(Part entry) => entry is ExceptionPart { Terms: [{ Items: [not NamedPeriods, ..] }] };

    private static bool IsWeekday(Part entry) => entry is ExceptionPart { Terms: [{ Period: null, Items: [AllOfKind] }] };

    private static bool IsDate(Part entry) => entry is ExceptionPart { Terms: [{ Months: not 0, Items: [Dates] }, ..] };

    private bool AcceptOpening()
    {
        var start = tokens.Position;
        var isUnless = tokens.Accept("unless");
        if (!isUnless && (tokens.Peek(1).Is("only") || !tokens.AcceptAny("except", "but", "not")))
        {
            return false;
        }

        if (tokens[start].Is("not") && tokens.IsAny("every"))
        {
            throw tokens.Error(
                tokens[start].Start..tokens.Current.End,
                "could leave days out, or only say what is not meant",
                "every day except every other Monday");
        }

        tokens.Allow("if", "when");
        var hasVerb = tokens.Accept("it", "is") || tokens.Accept("it", "falls") || tokens.Accept("that", "is");
        return !isUnless || hasVerb || tokens.IsAny("on", "in") ? true : throw new GrammarException(
            tokens[start].Start..tokens.Text.TrimEnd().Length,
            $"{tokens.Quote(tokens[start].Start..)} is not a condition that a calendar can check",
            "every day except Sunday");
    }

    private Part? ReadNextEntry(List<Part> entries, int listStart, bool hasDays)
    {
        var isNextMonth = entryGrammar.IsBetweenMonths(tokens.Position) && !tokens.AtBracket;
        var (end, joint) = (tokens.Position, isNextMonth ? Joint.Comma : tokens.JointAhead(listStart));
        if (shifts.IsNext() || !(isNextMonth || tokens.AcceptSeparator(orToo: true)))
        {
            return null;
        }

        tokens.Allow("also");
        var isSurelyLeftOut = tokens.Accept("not") || tokens.Peek(-1).Is("or");
        var start = tokens.Position;
        if (entryGrammar.Read(isFirst: !entries.Exists(other => other is ExceptionPart)) is not { } entry)
        {
            return tokens.Back<Part>(end);
        }

        if (isSurelyLeftOut)
        {
            return entry;
        }

        var mayEnd = (joint == Joint.Comma && IsStretch(entry, start)) || MayBeOtherDays(entry, joint, start, listStart, hasDays);
        if (forks.EndsListBefore(entry.Place) || (mayEnd && forks.TakesSecondWay()))
        {
            return tokens.Back<Part>(end);
        }

        // A list of dates or of weekdays is one, and so is a list in brackets, though some of it may never fall on the rule's days.
        var isLikeLast = (IsDate(entry) && IsDate(entries[^1])) || (IsWeekday(entry) && IsWeekday(entries[^1]));
        var mayBeAdded = NamesDays(entry) && hasDays && !mayEnd && !isLikeLast && tokens[start].Bracket == 0;
        return mayBeAdded ? (ExceptionPart)entry with { MayBeAdded = true } : entry;
    }

    // After a comma, "September to June" and "in July" may be the rule's own season, and two dates its start and end.
    private bool IsStretch(Part entry, int start)
    {
        var hasRange = tokens.ReadSince(start).Any(word => word.IsRangeWord || word.Is("until"));
        return entry is ExceptionPart { Terms: [{ Items: [NamedPeriods] }] }
            ? hasRange || tokens[start].Is("in")
            : hasRange && (entry is DaysOffPart || IsDate(entry));
    }

    // "Mondays except August, and Fridays"; "except in August, on the 15th".
    private bool MayBeOtherDays(Part entry, Joint joint, int start, int listStart, bool hasDays)
    {
        if (!NamesDays(entry))
        {
            return false;
        }

        return joint == Joint.Loose || (joint == Joint.Comma && !hasDays) || (SaysEvery(start) && !SaysEvery(listStart));

        bool SaysEvery(int index) => tokens[tokens[index].Is("on") ? index + 1 : index].Is("every");
    }
}
