using System.Numerics;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Rrule;

/// <summary>
/// What a rule gives on any day, with no regard to its start, COUNT or UNTIL. Times are seconds since midnight.
/// </summary>
internal abstract class Instances
{
    /// <summary>Earlier than any time of day.</summary>
    public const int BeforeMidnight = -1;

    private const int LeapSecond = 60;

    public static Instances Of(Recur rule, LocalDateTime start, SearchBudget budget)
    {
        var recur = rule.CompletedBy(start);
        var days = new DayFilter(recur, start.Date, budget);
        var seconds = Array.FindAll(recur.BySecond, second => second != LeapSecond);
        if (recur.StepsWithinDay)
        {
            var minutes = recur.Frequency == IntervalUnit.Hour ? recur.ByMinute : [0];
            return new WithinDays(recur, start, days, new([0], minutes, seconds, recur.BySetPos), budget);
        }

        return recur.BySetPos is [] || recur.Frequency == IntervalUnit.Day
            ? new SameEachDay(days, new(recur.ByHour, recur.ByMinute, seconds, recur.BySetPos))
            : new BySetPosInstances(recur, days, new(recur.ByHour, recur.ByMinute, seconds, []), budget);
    }

    /// <summary>The days that can have any; bit 1 is the 1st.</summary>
    public abstract ulong DaysIn(DatedMonth month);

    /// <summary>The first that is later than <paramref name="time"/>, on one of the days of <see cref="DaysIn"/>.</summary>
    public abstract int? After(DatedMonth month, int day, int time);

    /// <summary>How many are later than <paramref name="time"/>, on one of the days of <see cref="DaysIn"/>.</summary>
    public abstract int CountAfter(DatedMonth month, int day, int time);

    private sealed class SameEachDay(DayFilter days, ClockTimes times) : Instances
    {
        public override ulong DaysIn(DatedMonth month) => days.In(month) & (times.Count > 0 ? ulong.MaxValue : 0);

        public override int? After(DatedMonth month, int day, int time) =>
            times.CountUpTo(time) is var index && index < times.Count ? times[index] : null;

        public override int CountAfter(DatedMonth month, int day, int time) =>
            times.Count - (time == BeforeMidnight ? 0 : times.CountUpTo(time));
    }

    /// <summary>HOURLY and MINUTELY. Each period that INTERVAL, BYHOUR and BYMINUTE leave has the same times within it.</summary>
    private sealed class WithinDays : Instances
    {
        private const int MinutesPerDay = 24 * 60;

        private readonly DayFilter days;
        private readonly ClockTimes within;
        private readonly SearchBudget budget;
        private readonly ulong hours;
        private readonly ulong minutes;
        private readonly ulong everyStep;
        private readonly long origin;
        private readonly int step;

        public WithinDays(Recur recur, LocalDateTime start, DayFilter days, ClockTimes within, SearchBudget budget)
        {
            var isHourly = recur.Frequency == IntervalUnit.Hour;
            (this.days, this.within, this.budget) = (days, within, budget);
            (hours, minutes) = (SetOf(recur.ByHour, 24), isHourly ? 1 : SetOf(recur.ByMinute, 60));
            origin = ((long)start.Date.Number() * MinutesPerDay) + (start.Hour * 60) + (isHourly ? 0 : start.Minute);
            step = recur.Interval * (isHourly ? 60 : 1);
            for (var minute = 0; minute < 60; minute += step)
            {
                everyStep |= 1UL << minute;
            }
        }

        public override ulong DaysIn(DatedMonth month) => days.In(month) & (within.Count > 0 ? ulong.MaxValue : 0);

        public override int? After(DatedMonth month, int day, int time)
        {
            for (var hour = hours.FirstFrom(Math.Max(0, time) / 3600); hour != Bits.None; hour = hours.FirstFrom(hour + 1))
            {
                var (begun, later) = PeriodsAround(month.DayZero + day, hour, time);
                if (begun is { } period && within.CountUpTo(time - period) is var index && index < within.Count)
                {
                    return period + within[index];
                }

                if (later != 0)
                {
                    return (hour * 3600) + (later.FirstFrom(0) * 60) + within[0];
                }
            }

            return null;
        }

        public override int CountAfter(DatedMonth month, int day, int time)
        {
            var count = 0;
            for (var hour = hours.FirstFrom(Math.Max(0, time) / 3600); hour != Bits.None; hour = hours.FirstFrom(hour + 1))
            {
                var (begun, later) = PeriodsAround(month.DayZero + day, hour, time);
                count += BitOperations.PopCount(later) * within.Count;
                count += begun is { } period ? within.Count - within.CountUpTo(time - period) : 0;
            }

            return count;
        }

        private static ulong SetOf(int[] values, int size) =>
            values is [] ? Bits.Span(0, size - 1) : Bits.Of(values);

        // Of an hour's periods: when the last one that has begun by a time began, and the minutes of those that have not.
        private (int? Begun, ulong Later) PeriodsAround(long day, int hour, int time)
        {
            budget.Spend(2);
            var first = DatedMonth.Modulo(origin - (day * MinutesPerDay) - (hour * 60), step);
            var periods = first < 60 ? (everyStep << first) & minutes : 0;
            if (time < hour * 3600)
            {
                return (null, periods);
            }

            var now = time / 60 % 60;
            var begun = periods.LastUpTo(now);
            return (begun < 0 ? null : (hour * 3600) + (begun * 60), periods & ~Bits.Span(0, now));
        }
    }
}
