namespace OrgCronBridge.Core.Scheduling;

/// <summary>
/// A pattern of days and times. Each spelling of a rule is read into one, and a <see cref="Series"/> knows no more of it.
/// </summary>
public abstract class Pattern
{
    /// <summary>Whether its occurrences depend on where it starts, as those of "every other week" do.</summary>
    internal virtual bool NeedsStart => false;

    /// <summary>If it has an end of its own, what a message calls that: "the rule's last year, 2030".</summary>
    internal virtual string? End => null;

    /// <summary>The last year that it names. A search always goes that far.</summary>
    internal virtual int? LastNamedYear => null;

    /// <summary>How many whole years its period can take. A search goes that much further.</summary>
    internal virtual int YearsPerPeriod => 0;

    /// <summary>If it is known to repeat itself for ever while there are no days off: after how many weeks.</summary>
    internal virtual int? WeeksPerCycle => null;

    /// <summary>
    /// For some days of every Nth week, month or year: the week, month or year that holds a day. Null for any other pattern.
    /// </summary>
    internal virtual DateInterval? SpanAround(LocalDate day) => null;

    /// <summary>Its dates, which are at midnight, or else its times. Null if it has none of that kind.</summary>
    /// <remarks>Every search pays for its work from the frame's budget.</remarks>
    internal abstract IOccurrences? Occurrences(Frame frame, bool timed);

    /// <summary>
    /// The start for a pattern that <see cref="NeedsStart"/>: its first match on or after the day of <paramref name="origin"/>.
    /// </summary>
    /// <param name="origin">The entry's timestamp, else now. The start keeps a time only if the pattern steps within a day.</param>
    internal virtual Occurrence StartFrom(LocalDateTime origin, Frame frame) =>
        Occurrence.On(FirstDayFrom(origin.Date, frame with { Start = Occurrence.On(origin.Date) }) ?? origin.Date);

    /// <summary>The first day from <paramref name="day"/> on that has an occurrence, as far as a search goes by default.</summary>
    internal LocalDate? FirstDayFrom(LocalDate day, Frame frame)
    {
        var last = WallTime.EndOfYear(Math.Max(day.Year + Series.DefaultSearchYears, LastNamedYear ?? 0));
        var date = Occurrences(frame, timed: false)?.Next(day.JustBefore(), last)?.Date;
        return Occurrences(frame, timed: true)?.Next(day.JustBefore(), date ?? last)?.Date ?? date;
    }
}
