using CsCheck;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Core.Tasks.Views;

namespace OrgCronBridge.Core.Tests;

/// <summary>Random schedules with every part, against a reference that lists each occurrence of a few years.</summary>
public class SeriesPropertyTests
{
    private const int Taken = 12;

    private static readonly LocalDate Origin = new(2026, 1, 1);

    // Lord Howe changes by half an hour; Havana, Santiago and Beirut skip midnight.
    private static readonly Gen<string> ZoneNames = Given.Pick(
        "UTC", "Europe/Berlin", "America/New_York", "Australia/Lord_Howe", "America/Havana", "America/Santiago", "Asia/Beirut", "Asia/Kathmandu", "Pacific/Kiritimati");

    private static readonly Gen<LocalDate> Days = Gen.Int[0, 400].Select(Origin.PlusDays);

    // Half of them shortly before a clock change of one of the zones.
    private static readonly Gen<LocalDateTime> Nows = Gen.Select(
        Gen.OneOf(Days, Given.Pick("03-07", "03-28", "04-04", "09-05", "10-03", "10-24", "10-31").Select(day => Given.Day($"2026-{day}"))),
        Gen.Int[0, 1439],
        (day, minute) => day.AtMidnight().PlusMinutes(minute));

    private static readonly Gen<Case> Cases =
        from rule in Gen.Frequency((4, NaiveRule.Any.Select(any => (NaiveRule?)any)), (1, Gen.Const((NaiveRule?)null)))
        from length in Gen.Int[rule is null ? 1 : -4, 5]
        from unit in Gen.Char["hdwmy"]
        from start in Gen.Select(Days, Gen.Int[0, 47], (day, halfHours) => day.PlusDays(-350).AtMidnight().PlusMinutes(30 * halfHours))
        from until in Gen.Int[60, 900].Select(Origin.PlusDays)
        from off in Gen.Select(Days, Gen.Int[0, 12], (day, more) => new DateInterval(day, day.PlusDays(more))).Array[0, 12]
        from shift in Gen.Int[-1, 1]
        from zones in Gen.Select(Gen.Bool, ZoneNames, ZoneNames)
        from now in Nows
        select new Case(rule, Math.Max(0, length), unit, start, until, off, shift, zones.Item1 ? zones.Item2 : null, zones.Item3, now);

    [Fact]
    public void Occurrences_are_those_of_the_reference() => ForSoundCases((sample, expected) =>
    {
        var found = FutureDates.FromNow(new(sample.Entry, sample.Situation)).Take(Taken).Select(next => next.At).ToList();
        Assert.Equal(expected, found);
        Assert.Equal(found.Distinct().Order(), found);
        Assert.All(found.Where(_ => sample.Zone is null).Select(time => time.Date), day =>
        {
            Assert.False(sample.IsOff(day));
            Assert.InRange(day, sample.Start.Date, sample.Until);
        });
    });

    [Fact]
    public void Completing_N_times_gives_the_first_N_occurrences_wherever_the_timestamp_is_put_off_to() => ForSoundCases((sample, expected) =>
    {
        var entry = sample.Entry;
        List<LocalDateTime> handedOut = [];
        while (handedOut.Count < Taken && Completion.Of(new(entry, sample.Situation)) is { Ended: null } change)
        {
            var stamp = Timestamp.Parse(change.Scheduled!.Timestamp!).OrRefuse();
            handedOut.Add(stamp.At);
            var byHand = stamp with { Day = stamp.Day.PlusDays(handedOut.Count * 7 % 11) };
            entry = entry.After(change) with { Scheduled = byHand.ToString() };
        }

        Assert.Equal(expected, handedOut);
    });

    [Fact]
    public void The_agenda_shows_the_days_that_completions_will_give() => ForSoundCases((sample, expected) =>
    {
        if (expected is [_, var second, .., var last])
        {
            var schedule = new Schedule(sample.Entry.After(Completion.Of(new(sample.Entry, sample.Situation))), sample.Situation);
            var shown = FutureDates.Days(schedule, schedule.Tracks[0], new(second.Date, last.Date));
            Assert.Equal(expected.Skip(1).DistinctBy(time => time.Date), shown.Select(stamp => stamp.At));
        }
    });

    // A schedule may be refused only if it has nothing to come.
    private static void ForSoundCases(Action<Case, List<LocalDateTime>> check) => Cases.ForAll(500, sample =>
    {
        var expected = sample.Reference().Take(Taken).ToList();
        try
        {
            check(sample, expected);
        }
        catch (RefusalException refused) when (expected.Count == 0)
        {
            Assert.Contains("never", refused.Message, StringComparison.Ordinal);
        }
    });

    /// <param name="Length">Of the interval; 0 for none.</param>
    private sealed record Case(
        NaiveRule? Rule, int Length, char Unit, LocalDateTime Start, LocalDate Until, DateInterval[] Off, int Shift, string? Zone, string LocalZone, LocalDateTime Now)
    {
        public Entry Entry => new()
        {
            Cron = Rule?.Text,
            DayAnd = Rule?.DayAnd == true ? "t" : null,
            Interval = Length == 0 ? null : $"{Length}{Unit}",
            Start = Start.ToString("uuuu-MM-dd HH:mm", null),
            Until = Given.Text(Until.AtMidnight()),
            Skip = string.Join(' ', Off.Select(range => $"{range.Start:uuuu-MM-dd}--{range.End:uuuu-MM-dd}")),
            Shift = Shift switch { < 0 => "before", > 0 => "after", _ => null },
            Zone = Zone,
        };

        public Situation Situation => Given.At(Given.Text(Now), LocalZone);

        private bool IsTimed => Rule is not { Times: null };

        public bool IsOff(LocalDate day) => Off.Any(range => range.Contains(day));

        public IEnumerable<LocalDateTime> Reference()
        {
            var days = new DateInterval(Now.Date.PlusDays(-120), LocalDate.Max(Until, Now.Date).PlusDays(120));
            var start = IsTimed ? Start : Start.Date.AtMidnight();
            var nominal = Rule?.Matches(days, IsOff).Where(time => Length == 0 || PeriodsApart(Start, time) % Length == 0)
                ?? Enumerable.Range(0, 40_000).Select(k => Step(k * Length)).TakeWhile(time => time.Date <= days.End).Where(time => time.Date >= days.Start);
            return nominal.Select(Shifted).Where(time => !IsOff(time.Date) && time >= start && time.Date <= Until)
                .Select(Local).Where(time => time > Now).Distinct().Order();
        }

        public override string ToString() => $"{Entry} at {Now} in {LocalZone}";

        private LocalDateTime Step(int n) => Unit switch
        {
            'h' => Start.PlusHours(n),
            'd' => Start.PlusDays(n),
            'w' => Start.PlusWeeks(n),
            'm' => Start.PlusMonths(n),
            _ => Start.PlusYears(n),
        };

        private long PeriodsApart(LocalDateTime from, LocalDateTime to)
        {
            var days = Period.DaysBetween(from.Date, to.Date);
            return Unit switch
            {
                'h' => (days * 24) + to.Hour - from.Hour,
                'd' => days,
                'w' => (days - (int)to.DayOfWeek + (int)from.DayOfWeek) / 7,
                'm' => ((to.Year - from.Year) * 12) + to.Month - from.Month,
                _ => to.Year - from.Year,
            };
        }

        private LocalDateTime Shifted(LocalDateTime time)
        {
            while (Shift != 0 && (NaiveRule.IsWeekend(time.Date) || IsOff(time.Date)))
            {
                time = time.PlusDays(Shift);
            }

            return time;
        }

        private LocalDateTime Local(LocalDateTime time) => Zone is null || !IsTimed
            ? time
            : time.InZoneLeniently(DateTimeZoneProviders.Tzdb[Zone]).WithZone(DateTimeZoneProviders.Tzdb[LocalZone]).LocalDateTime;
    }
}
