namespace OrgCronBridge.Core.Scheduling;

/// <summary>A rule that counts from the completion, as if each occurrence were done on its day and no earlier than now.</summary>
/// <remarks>
/// Each link is the first match of the pattern in <paramref name="plain"/>, when that starts at the link before.
/// </remarks>
/// <param name="first">Where the first link lies, or null if it is the one that a completion gives now.</param>
internal sealed class FromCompletionPattern(Recurrence plain, LocalDateTime? first, LocalDate today, LocalDateTime now) : Pattern
{
    internal override string? End => plain.Pattern.End;

    internal override int YearsPerPeriod => plain.Pattern.YearsPerPeriod;

    public FromCompletionPattern AfterCompletion(LocalDate day, LocalDateTime time) => new(plain, first: null, day, time);

    internal override IOccurrences? Occurrences(Frame frame, bool timed)
    {
        var step = plain.Pattern;
        var isWithinDay = step.NeedsStart && step.StartFrom(now, frame with { Start = null }).HasTime;
        return step.Occurrences(frame with { Start = new(now, isWithinDay) }, timed) is null
            ? null
            : new Links(step, frame, timed, isWithinDay, plain.Shift)
            {
                Origin = first is { } place && timed ? Meant(place) : first,
                Present = isWithinDay ? Meant(now.ToMinute()) : today.AtMidnight(),
            };
    }

    private LocalDateTime Meant(LocalDateTime local) =>
        plain.Zones is { } zones && local.Year < WallTime.LastDay.Year ? zones.ToMeant(local) : local;

    private sealed class Links(Pattern step, Frame frame, bool timed, bool isWithinDay, Shift? shift) : IOccurrences
    {
        private const int StepsPerLink = 8;

        // The latest link that a search has passed. Searches mostly go forward, and then need not begin again.
        private LocalDateTime? passed;

        public required LocalDateTime? Origin { get; init; }

        public required LocalDateTime Present { get; init; }

        public LocalDateTime? Next(LocalDateTime after, LocalDate last)
        {
            var link = passed <= after ? passed
                : Origin is { } place ? Match(place, includeStart: true)
                : Match(Present, includeStart: false);
            while (link is { } known && known <= after && known.Date <= last)
            {
                passed = known;
                link = Match(LocalDateTime.Max(known, Present), includeStart: false);
            }

            return link > after && link.Value.Date <= last ? link : null;
        }

        private LocalDateTime? Match(LocalDateTime from, bool includeStart)
        {
            frame.Budget.Spend(StepsPerLink);
            var start = isWithinDay ? new Occurrence(from, HasTime: true) : Occurrence.On(from.Date);
            var after = includeStart ? start.At.JustBefore() : isWithinDay ? from : from.Date.LastSecond();
            var horizon = WallTime.EndOfYear(from.Year + Series.DefaultSearchYears + step.YearsPerPeriod);
            if (step.Occurrences(frame with { Start = start }, timed)?.Next(after, horizon) is not { } match)
            {
                return null;
            }

            var due = frame.Start is { } earliest && match < earliest.At
                ? LocalDateTime.Max(earliest.Day + match.TimeOfDay, timed ? earliest.At : default)
                : match;

            // Moving back must not undo the step, or the task would be due on the day that it was done.
            return shift == Shift.Before && Land(due, -1) is { } earlier && earlier > after && !(earlier < frame.Start?.At)
                ? earlier
                : Land(due, 1);
        }

        private LocalDateTime? Land(LocalDateTime due, int direction)
        {
            var day = due.Date;
            while (shift is null ? frame.WorkingDays.IsDayOff(day) : !frame.WorkingDays.Contains(day))
            {
                frame.Budget.Spend(StepsPerLink);
                if (day == WallTime.LastDay)
                {
                    return null;
                }

                day = day.PlusDays(direction);
            }

            return day + due.TimeOfDay;
        }
    }
}
