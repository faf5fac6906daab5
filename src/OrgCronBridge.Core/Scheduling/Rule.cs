namespace OrgCronBridge.Core.Scheduling;

/// <summary>What the text of a rule means, whichever way it was spelled.</summary>
/// <param name="InWords">Says it in English. Few requests need that, so it is worked out when asked for.</param>
public sealed record Rule(Pattern Pattern, Func<string> InWords)
{
    /// <summary>Says it without the end and the days off that it has in its own words: UNTIL, or "except 25 December".</summary>
    public Func<string> InWordsUnbounded { get; init; } = InWords;

    /// <summary>Whether each completion becomes the pattern's start, and the task gets the first occurrence after that.</summary>
    public bool FromCompletion { get; init; }

    /// <summary>Set for a rule such as "3 times a week".</summary>
    public Quota? Quota { get; init; }

    /// <summary>Whether it has an interval of its own, which leaves no room for REPEAT_INTERVAL.</summary>
    public bool HasInterval { get; init; }

    /// <summary>Points out a reading that often surprises, wherever the rule is explained.</summary>
    public string? Hint { get; init; }

    /// <summary>Why the rule is probably not what was meant. A check gives this as a warning.</summary>
    public string? Doubt { get; init; }

    /// <summary>For a rule whose times have ends: the minutes that an occurrence lasts, or null for one that has no end.</summary>
    internal Func<LocalDateTime, Frame, int?>? LengthAt { get; init; }

    /// <summary>The calendars that it names.</summary>
    internal IReadOnlyList<RuleCalendar> Calendars { get; init; } = [];

    /// <summary>The steps of a budget that it took to choose among its readings.</summary>
    internal int StepsToRead { get; init; }

    /// <summary>Whether no date fits it, as with <c>30 FEB *</c>, when Monday to Friday are the working days.</summary>
    public bool NeverMatches { get; init; }

    /// <summary>Whether other working days could give it other dates.</summary>
    public bool DependsOnWorkingDays { get; init; }

    /// <summary>Whether it says where a day goes "if it is a holiday".</summary>
    public bool MovesForHolidays { get; init; }

    /// <summary>Whether it is like "every 3 working days", where one day off puts all the later dates out of step.</summary>
    public bool StepsByWorkingDays { get; init; }

    /// <summary>Whether it goes by the days off themselves, as "every non-working day" does. REPEAT_SKIP then drops nothing.</summary>
    public bool AsksForDaysOff { get; init; }

    /// <summary>Whether it says "every holiday", which means nothing until some days off are named.</summary>
    public bool NeedsDaysOff { get; init; }
}
