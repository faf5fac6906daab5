namespace OrgCronBridge.Core.Scheduling;

/// <summary>A rule that counts from the completion, such as "3 days after completion".</summary>
/// <remarks>
/// Nobody knows when the task will be done, so each occurrence is taken to be done on its day, or now if that is past. The next
/// is the first match of the rule's own pattern when that starts there. Days off and the shift are applied here and not by the
/// series, because an occurrence that is moved also moves all that follow it.
/// </remarks>
/// <param name="plain">The rule's own pattern, with the entry's settings.</param>
/// <param name="first">Where the first occurrence lies, or null if it is the one that a completion gives now.</param>
internal sealed class FromCompletionPattern(Recurrence plain, LocalDateTime? first, LocalDate today, LocalDateTime now) : Pattern
{
    internal override string? End => plain.Pattern.End;

    internal override int YearsPerPeriod => plain.Pattern.YearsPerPeriod;

    // The day for which the task that is completed now was due.
    private LocalDate? Due { get; init; }

    private IReadOnlyList<Occurrence> Extra { get; init; } = [];

    /// <summary>The same, where some extra occurrences are done too. The count begins again at each.</summary>
    public FromCompletionPattern Through(IReadOnlyList<Occurrence> extra) => new(plain, first, today, now) { Due = Due, Extra = extra };

    /// <param name="due">The day of the task's timestamp, if it has one.</param>
    public FromCompletionPattern AfterCompletion(LocalDate day, LocalDateTime time, LocalDate? due) =>
        new(plain, first: null, day, time) { Due = due };

    internal override IOccurrences? Occurrences(Frame frame, bool timed)
    {
        var pattern = plain.Pattern;
        var stepsWithinDay = pattern.NeedsStart && pattern.StartFrom(now, frame with { Start = null }).HasTime;
        if (pattern.Occurrences(frame with { Start = new(now, HasTime: stepsWithinDay) }, timed) is null)
        {
            return null;
        }

        return new OneAfterAnother(pattern, plain.Shift, frame)
        {
            IsTimed = timed,
            StepsWithinDay = stepsWithinDay,
            First = timed && first is { } local ? InRulesZone(local) : first,
            WasDue = Due ?? today,
            Extra = [.. Extra.Select(extra => stepsWithinDay ? InRulesZone(extra.At) : extra.Day.AtMidnight())],
            Present = stepsWithinDay ? InRulesZone(now.ToMinute()) : today.AtMidnight(),
        };
    }

    // A conversion cannot go past the end of the calendar, so its last year is left as it is.
    private LocalDateTime InRulesZone(LocalDateTime local) =>
        plain.Zones is { } zones && local.Year < WallTime.LastDay.Year ? zones.ToMeant(local) : local;

    private sealed class OneAfterAnother(Pattern pattern, Shift? shift, Frame frame) : IOccurrences
    {
        private const int StepsPerTry = 8;

        // The latest occurrence that a search has passed. Searches mostly go forward, and then need not begin again.
        private LocalDateTime? passed;

        public required bool IsTimed { get; init; }

        /// <summary>Whether the rule counts from the completion's time, as "4 hours after" does, and not from its day.</summary>
        public required bool StepsWithinDay { get; init; }

        public required LocalDateTime? First { get; init; }

        public required LocalDateTime Present { get; init; }

        public required LocalDate WasDue { get; init; }

        public required LocalDateTime[] Extra { get; init; }

        public LocalDateTime? Next(LocalDateTime after, LocalDate last)
        {
            var next = passed <= after ? passed : FirstOccurrence();
            while (next is { } occurrence && occurrence.Date <= last)
            {
                if (occurrence > after)
                {
                    return occurrence;
                }

                passed = occurrence;
                next = Following(LocalDateTime.Max(occurrence, Present), occurrence.Date);
            }

            return null;
        }

        private LocalDateTime? FirstOccurrence()
        {
            if (First is not { } first)
            {
                return Following(Present, WasDue);
            }

            var start = StartAt(first);
            return Due(start, after: start.At.JustBefore());
        }

        private LocalDateTime? Following(LocalDateTime done, LocalDate wasDue)
        {
            frame.Budget.Spend(Extra.Length);
            var next = DueAfterCompletion(done, wasDue);
            foreach (var extra in Extra)
            {
                next = done < extra && extra < next ? DueAfterCompletion(extra, extra.Date) : next;
            }

            return next;
        }

        // "Every 4 weeks on Saturday" goes to the 4th week after that of the completion, however early in its week that was.
        private LocalDateTime? DueAfterCompletion(LocalDateTime done, LocalDate wasDue)
        {
            if (pattern.SpanAround(done.Date) is not { } span)
            {
                return Due(StartAt(done), after: StepsWithinDay ? done : done.Date.LastSecond());
            }

            var restAfter = LocalDate.Max(wasDue, done.Date).LastSecond();
            return HasMoreInOwnSpan(wasDue, restAfter)
                ? Due(Occurrence.On(wasDue), restAfter)
                : Due(StartAt(done), span.End.LastSecond());
        }

        // With several days, the rest of the task's own week comes first. A task that stands before them all has not begun that week.
        private bool HasMoreInOwnSpan(LocalDate wasDue, LocalDateTime after)
        {
            var span = pattern.SpanAround(wasDue)!;
            var days = pattern.Occurrences(frame with { Start = Occurrence.On(wasDue) }, IsTimed);
            return days?.Next(span.Start.JustBefore(), wasDue) is not null && days.Next(after, span.End) is not null;
        }

        private Occurrence StartAt(LocalDateTime time) => StepsWithinDay ? new(time, HasTime: true) : Occurrence.On(time.Date);

        private LocalDateTime? Due(Occurrence start, LocalDateTime after)
        {
            frame.Budget.Spend(StepsPerTry);
            var horizon = WallTime.EndOfYear(start.At.Year + Series.DefaultSearchYears + pattern.YearsPerPeriod);
            if (pattern.Occurrences(frame with { Start = start }, IsTimed)?.Next(after, horizon) is not { } match)
            {
                return null;
            }

            var due = NoEarlierThanStart(match);
            if (shift == Shift.Before && OnAllowedDay(due, Shift.Before) is { } earlier && CanMoveBackTo(earlier, after))
            {
                return earlier;
            }

            return OnAllowedDay(due, Shift.After);
        }

        // What would come before REPEAT_START waits for it. To drop it would end the series, as the rest count from it.
        private LocalDateTime NoEarlierThanStart(LocalDateTime match)
        {
            if (frame.Start is not { } start || match >= start.At)
            {
                return match;
            }

            var onFirstDay = start.Day + match.TimeOfDay;
            return IsTimed ? LocalDateTime.Max(onFirstDay, start.At) : onFirstDay;
        }

        // Moving back must not undo the step, or the task would be due on the day that it was done.
        private bool CanMoveBackTo(LocalDateTime earlier, LocalDateTime done) =>
            earlier > done && (frame.Start is null || earlier >= frame.Start.Value.At);

        private LocalDateTime? OnAllowedDay(LocalDateTime due, Shift side)
        {
            var day = due.Date;
            while (IsRuledOut(day))
            {
                frame.Budget.Spend(StepsPerTry);
                if (day == WallTime.LastDay)
                {
                    return null;
                }

                day = day.PlusDays((int)side);
            }

            return day + due.TimeOfDay;
        }

        // Only REPEAT_SHIFT rules out weekends.
        private bool IsRuledOut(LocalDate day) => shift is null ? frame.WorkingDays.IsSkipped(day) : !frame.WorkingDays.Contains(day);
    }
}
