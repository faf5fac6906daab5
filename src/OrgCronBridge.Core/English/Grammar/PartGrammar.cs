namespace OrgCronBridge.Core.English.Grammar;

/// <summary>Reads a sentence as a row of parts. It passes over no word: what no part takes is refused.</summary>
internal sealed class PartGrammar
{
    private readonly Tokens tokens;
    private readonly TimeGrammar times;
    private readonly ZoneGrammar zones;
    private readonly IntervalGrammar intervals;
    private readonly NamedPeriodsGrammar namedPeriods;
    private readonly DaysGrammar days;
    private readonly SeasonGrammar seasons;
    private readonly DateGrammar dates;
    private readonly ExceptionGrammar exceptions;
    private readonly ConditionGrammar conditions;
    private readonly CycleGrammar cycles;
    private readonly ShiftGrammar shifts;
    private readonly BoundsGrammar bounds;
    private readonly CalendarGrammar calendars;
    private readonly List<Part> parts = [];
    private readonly int sentenceStart;

    /// <param name="today">Null for a rule in a property.</param>
    public PartGrammar(Tokens tokens, Forks forks, LocalDate? today)
    {
        this.tokens = tokens;
        sentenceStart = tokens.Position;
        times = new(tokens, forks);
        zones = new(tokens, times);
        intervals = new(tokens);
        namedPeriods = new(tokens, times);
        days = new(tokens, forks, new(tokens, forks, namedPeriods, intervals, times));
        seasons = new(tokens, times);
        dates = new(tokens, intervals, times, today ?? new(2000, 1, 1));
        shifts = new(tokens);
        DaysOffGrammar daysOff = new(tokens, dates, takesBounds: today is not null);
        exceptions = new(tokens, forks, new(tokens, forks, days, namedPeriods, dates, daysOff), shifts);
        conditions = new(tokens, days, namedPeriods);
        cycles = new(tokens, intervals);
        bounds = new(tokens, dates, intervals, times);
        calendars = new(tokens);
    }

    private bool IsFirst =>
        parts.TrueForAll(part => part is EmptyPart or AllYearPart or BoundPart or CompletionPart or SeparatorPart);

    // Whether days are named since the last "and", which may have begun a new clause.
    private bool HasDays => parts.Skip(parts.FindLastIndex(part => part is SeparatorPart { Joint: not Joint.Comma }) + 1)
        .Any(part => part is DaysPart or IntervalPart { Interval.IsDaily: true });

    private ClockTime? LastTime => parts.LastOrDefault() switch
    {
        ClocksPart clocks => clocks.Clocks[^1],
        WindowPart window => window.From,
        _ => null,
    };

    public List<Part> ReadAll()
    {
        while (!tokens.AtEnd)
        {
            // What begins in a bracket ends there.
            var bracket = tokens.Current.Bracket;
            var fence = bracket == 0 ? tokens.Fence : tokens.Find(lexeme => lexeme.Bracket != bracket);
            var read = tokens.UpTo(fence, () => exceptions.Read(HasDays, parts.LastOrDefault()) ?? [ReadOne()]);
            parts.AddRange(bracket == 0 ? read : read.Select(part => part with { Bracket = bracket }));
        }

        return parts;
    }

    private Part ReadOne()
    {
        var start = tokens.Position;
        var part = ReadWord() ?? (calendars.IsNext() ? ReadDays() : null) ?? ReadDayOfStart() ?? shifts.Read() ?? cycles.Read()
            ?? ReadDueBy() ?? ReadAfterAmount() ?? intervals.Read(IsFirst) ?? ReadCompletion()
            ?? conditions.Read(IsFirst, parts.OfType<DaysPart>())
            ?? times.Read(parts.LastOrDefault() as StartPart, HasDays) ?? zones.Read(LastTime)
            ?? seasons.Read() ?? ReadDateRange() ?? ReadDays() ?? namedPeriods.Read()
            ?? ReadBounds() ?? ReadPeriod() ?? tokens.Try(ReadIntervalAgain) ?? (Part?)ReadDaysAfterTime()
            ?? throw CommonErrors.Unexpected(tokens);
        return part with { Place = tokens.Since(start) };
    }

    private Part? ReadWord()
    {
        var word = tokens.Current;
        if (tokens.AcceptAny("biweekly", "bimonthly", "biannually"))
        {
            return new TwoWaysPart(word.Word switch { "biweekly" => Unit.Week, "bimonthly" => Unit.Month, _ => Unit.Year });
        }

        if (tokens.IsAny(",", "/", "and", "also"))
        {
            var joint = tokens.JointAhead(sentenceStart);
            tokens.AcceptSeparator();
            return new SeparatorPart(joint, SaysAlso: tokens.Accept("also"));
        }

        return tokens.AcceptAny("repeat", "onward", "clamped") ? new EmptyPart()
            : tokens.Accept("allyear") ? new AllYearPart()
            : tokens.Accept("every!") ? new CompletionPart()
            : tokens.Accept("strictly") ? new SkipShortMonthsPart()
            : null;
    }

    // The "on Friday" of "every 4 hours starting at 6pm on Friday" belongs to the start that was read before.
    private EmptyPart? ReadDayOfStart()
    {
        var isStep = parts.Exists(part => part is IntervalPart { Interval.IsWithinDay: true });
        if (!isStep || parts is not [.., StartPart { Date: null } started, ClocksPart clocks] || tokens.IsAny("from"))
        {
            return null;
        }

        var start = tokens.Position;
        if (dates.Read() is not { } date || tokens.Peek(-1).IsPlural || tokens.IsAny("to", "and", "of"))
        {
            return tokens.Back<EmptyPart>(start);
        }

        var dated = started with { Date = date, Place = started.Place.Start..tokens.Peek(-1).End };
        (parts[^2], parts[^1]) = (dated, clocks with { Start = dated });
        return new();
    }

    // "by the 5th", "on or before 20 April" and "by 5pm" are that day or time.
    private Part? ReadDueBy()
    {
        var start = tokens.Position;
        if (!tokens.Accept("by") && !tokens.Accept("on", "or", "before"))
        {
            return null;
        }

        if (tokens.Try(() => times.Read(start: null, HasDays) as ClocksPart) is { } time)
        {
            return time;
        }

        if (ReadDays() is not { } due)
        {
            return tokens.Back<Part>(start);
        }

        return !HasDays ? due : throw tokens.Error(
            tokens.Since(start), "could be an end, or the day that it is due", "every Monday until 20 April", "every 20 April");
    }

    // "after 10 days" is how Todoist and Remember The Milk count from the completion.
    private IntervalPart? ReadAfterAmount()
    {
        var start = tokens.Position;
        if (!IsFirst || !tokens.Accept("after") || intervals.ReadAmount() is not { } amount)
        {
            return tokens.Back<IntervalPart>(start);
        }

        parts.Add(new CompletionPart { Place = tokens[start].Place });
        return new(amount, SaysEvery: false);
    }

    private CompletionPart? ReadCompletion() => intervals.AcceptCompletion() ? new() : null;

    // The "28 days" of "every 4 weeks (28 days)".
    private EmptyPart? ReadIntervalAgain() =>
        parts is [.., IntervalPart { Interval: { Days: > 0 } said }] && intervals.ReadAmount()?.Days == said.Days ? new() : null;

    // "5pm of the 7th day of each month"
    private DaysPart? ReadDaysAfterTime() =>
        parts is [.., ClocksPart or ZonePart] ? tokens.Try(() => tokens.Accept("of") ? ReadDays() : null) : null;

    // "every Monday June 1 to August 31".
    private Part? ReadDateRange() => dates.IsRangeNext() ? ReadBounds() : null;

    private DaysPart? ReadDays() => days.Read(ListOf.Days, isOver: IsOtherPartNext);

    // These begin as the member of a list of days does.
    private bool IsOtherPartNext() =>
        dates.IsRangeNext() || seasons.IsNext() || shifts.IsNext() || tokens.IsNext(cycles.Read) || times.IsRangeNext();

    private Part? ReadBounds() => bounds.Read(hasStart: parts.Exists(part => part is StartPart));

    // "Monday at 9am of every other week".
    private IntervalPart? ReadPeriod() => !IsFirst && intervals.ReadPeriod() is { } period ? new(period) { IsPeriod = true } : null;
}
