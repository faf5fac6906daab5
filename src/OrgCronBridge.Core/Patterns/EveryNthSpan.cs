using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Patterns;

/// <summary>A set's days in every Nth day, week, month, quarter or year.</summary>
/// <param name="fromFirstMatch">
/// Whether to count from the span of the set's first day on or after the start, rather than from the span that holds the start.
/// </param>
internal sealed class EveryNthSpan(DaySet days, Spans spans, int length, bool fromFirstMatch) : DaySet
{
    /// <summary>
    /// The same days before they were moved off weekends or holidays. A start on one of them sets the count, though it is moved back.
    /// </summary>
    public DaySet? Unmoved { get; init; }

    public override int? WeeksPerCycle =>
        spans.Span <= CalendarSpan.Week ? WeekCycles.Common(WeekCycles.Short(length), days.WeeksPerCycle) : null;

    public override DaySet Within(DaySet periods) =>
        new EveryNthSpan(days.Within(periods), spans, length, fromFirstMatch) { Unmoved = Unmoved?.Within(periods) };

    /// <summary>The same days, now that the start is known.</summary>
    public DaySet Resolve(DaySearch search)
    {
        if (!fromFirstMatch)
        {
            return CountedFrom(days, spans.NumberOf(search.Start));
        }

        if (Unmoved is { } unmoved && unmoved.Contains(search.Start, search) && !days.Contains(search.Start, search))
        {
            return CountedFrom(days, SpanOf(search.Start, unmoved, search));
        }

        var horizon = WallTime.EndOfYear(search.Start.Year + Series.DefaultSearchYears);
        return days.Find(search.Start, 1, inclusive: true, horizon, search) is { } first
            ? CountedFrom(days, SpanOf(first, days, search))
            : CountedFrom(days, spans.NumberOf(search.Start));
    }

    protected override ulong Pick(in Month month, DaySearch search) => search.Resolved(this).In(month, search);

    // "2 days before the 1st" lies in one month and belongs to the next, so the spans around it are tried as well.
    private int SpanOf(LocalDate day, DaySet set, DaySearch search) => Enumerable.Range(0, length)
        .Select(i => spans.NumberOf(day) + (i % 2 == 0 ? i / 2 : -(i + 1) / 2))
        .FirstOrDefault(number => CountedFrom(set, number).Contains(day, search), spans.NumberOf(day));

    private DaySet CountedFrom(DaySet set, int number) => set.Within(new ChosenSpans(spans, length, number));

    private sealed class ChosenSpans(Spans spans, int length, int firstNumber) : DaySet
    {
        protected override ulong Pick(in Month month, DaySearch search)
        {
            var first = FirstOf(month);
            var spansToGo = (((firstNumber - spans.NumberOf(first)) % length) + length) % length;
            if (spans.Span >= CalendarSpan.Month)
            {
                return spansToGo == 0 ? month.Days : 0;
            }

            var (width, begun) = spans.Span == CalendarSpan.Week ? (7, spans.DaysIntoWeek(first)) : (1, 0);
            ulong days = 0;
            for (var day = 1 - begun + (spansToGo * width); day <= month.Length; day += length * width)
            {
                days |= Bits.Span(Math.Max(1, day), day + width - 1);
            }

            return days & month.Days;
        }
    }
}
