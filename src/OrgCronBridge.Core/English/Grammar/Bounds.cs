using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.English.Grammar;

/// <summary>"starting 1 Nov", or "starting" alone before a time.</summary>
/// <param name="Date">Null for "starting at 9pm".</param>
internal sealed record StartClause(Range Place, NamedDays? Date, bool IsNow = false);

/// <summary>The start, end, count and days off that a phrase gives, and where it gives them.</summary>
/// <param name="today">Null for a rule in a property, which may hold none of these.</param>
internal sealed class Bounds(Tokens tokens, LocalDate? today)
{
    // A start that has only just passed is as likely to be meant as the one a year on.
    private const int RecentDays = 14;

    private readonly List<Range> places = [];
    private readonly List<string> daysOff = [];
    private StartClause? start;
    private int? startTime;
    private Func<LocalDate?, LocalDate>? end;
    private int? count;

    /// <summary>The stretches of the text that are no part of the rule.</summary>
    public IReadOnlyList<Range> Places => places;

    public bool AreAllowed => today is not null;

    public bool HasStart => start is not null;

    public bool StartComesRound => start is { Date.ComesRound: true };

    /// <summary>Whether the start and the end are both days of the year, so that they are less than a year apart.</summary>
    public bool IsWithinAYear { get; set; }

    /// <summary>
    /// Whether the rule is an interval within a day. That counts from this minute by itself, and a date would mean midnight.
    /// </summary>
    public bool CountsMinutes { get; set; }

    /// <summary>Whether it says "forever".</summary>
    public bool IsEndless { get; private set; }

    public string? Count => count is { } given ? $"{given}" : null;

    public string? Skip => daysOff.Count == 0 ? null : string.Join(", ", daysOff.Distinct());

    public string? Start => FirstDay() is not { } day || (CountsMinutes && start!.IsNow && startTime is null) ? null
        : startTime is { } time ? $"{DateText.Format(day)} {DateText.FormatClock(time)}"
        : DateText.Format(day);

    public string? Until => end is null ? null : DateText.Format(end(FirstDay()));

    public void SetStart(StartClause clause)
    {
        Claim(clause.Place, "the first day", "REPEAT_START", start is not null);
        start = clause;
    }

    /// <summary>For an interval within a day, "starting at 9pm" is the start and no time of the rule's.</summary>
    public void SetStartTime(StartClause clause, int minutes, Range place)
    {
        var isRepeated = startTime is not null || (start ?? clause) != clause;
        Claim(clause.Place.Start..place.End, "its day and time", "REPEAT_START", isRepeated);
        (start, startTime) = (clause, minutes);
    }

    /// <param name="lastDay">Works it out from the first day, if there is one.</param>
    public void SetEnd(Range place, Func<LocalDate?, LocalDate> lastDay)
    {
        Claim(place, "the last day", "REPEAT_UNTIL", end is not null);
        end = lastDay;
    }

    /// <summary>A rule in a property may say so too, and there it changes nothing.</summary>
    public void SetEndless(Range place)
    {
        IsEndless = true;
        Drop(place);
    }

    public void SetCount(Range place, int number)
    {
        Claim(place, "the number", "REPEAT_COUNT", count is not null);
        count = number >= 1 ? number : throw tokens.Error(place, "is never; use a number from 1 up");
    }

    public void AddDaysOff(Range place, string value)
    {
        Claim(place, TypedText.Quote(value.Trim('"')), "REPEAT_SKIP", isRepeated: false);
        daysOff.Add(value);
    }

    /// <summary>Takes note of words that only lead up to a clause, such as the "except" before days off.</summary>
    public void Drop(Range place) => places.Add(place);

    private void Claim(Range place, string what, string property, bool isRepeated)
    {
        if (today is null)
        {
            throw tokens.Error(
                place, $"cannot be part of the rule; put {what} in {property}, or give the whole line to org-repeat-by-cron-set");
        }

        places.Add(isRepeated ? throw tokens.Error(place, $"gives {what} a second time; keep one of the two") : place);
    }

    private LocalDate? FirstDay()
    {
        if (start is not { Date: { } date })
        {
            return start is null ? null : today;
        }

        var next = date.Days(today!.Value).Start;
        var recent = date.ComesRound ? date.Days(LocalDate.Max(new(1, 1, 1), today.Value.PlusDays(-RecentDays))).Start : next;
        return recent == next
            ? next
            : throw tokens.Error(start.Place, "could be this year or next", Saying(recent), Saying(next));

        static Suggestion Saying(LocalDate day) => new($"starting {DateText.Format(day)}", $"daily starting {DateText.Format(day)}");
    }
}
