using CsCheck;
using Ical.Net.CalendarComponents;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Rrule;
using OrgCronBridge.Core.Rules;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Tests;

public class RrulePropertyTests
{
    private const int Compared = 60;

    [Fact]
    public void Agrees_with_trying_every_period() => NaiveRecur.Any.ForAll(1500, rule =>
        Assert.Equal(rule.Occurrences().Take(Compared), Ours(rule, rule.Start.PlusDays(-40)).Take(Compared)));

    [Fact]
    public void Its_English_gives_the_same_dates_or_is_marked_as_no_rule() => NaiveRecur.Any.ForAll(600, percentRead: 15, rule =>
    {
        var start = Occurrence.On(rule.Start.Date);
        var rrule = RruleReader.Read(rule.Text).OrRefuse();
        if (Phrase.Read(RruleInEnglish.Of(rrule, start, start.Day), start.Day).OrNull() is not { } phrase)
        {
            return false;
        }

        var last = phrase.Until is null ? rule.Horizon : LocalDate.Min(rule.Horizon, Given.Day(phrase.Until));
        var english = Said.Rule(phrase.Rule).From(start.At, start, last: last).Take(int.Parse(phrase.Count ?? "1000", null));
        Assert.Equal(rrule.From(start.At, start, last: rule.Horizon).Take(1000), english);
        return true;
    });

    [Theory]
    [InlineData("FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=29", "the 29th of February, if the month has that day")]
    [InlineData("FREQ=MONTHLY", "every month (a description only, and no rule that you can type)")]
    public void Its_English_does_not_hide_the_months_that_it_leaves_out(string text, string words) =>
        Assert.Equal(words, RruleInEnglish.Of(Said.Rule(text), Occurrence.On(Given.Day("2026-03-31")), Said.Today));

    [Fact]
    public void A_search_can_begin_anywhere() => Gen.Select(NaiveRecur.Any, Gen.Double[0, 1]).ForAll(700, sample =>
    {
        var (rule, share) = sample;
        LocalDateTime[] all = [.. rule.Occurrences().Take(500)];
        var after =
            rule.Start.PlusSeconds((long)(share * (all.LastOrDefault(rule.Start).InUtc() - rule.Start.InUtc()).TotalSeconds));
        LocalDateTime[] expected = [.. all.Where(time => time > after)];
        Assert.Equal(expected, Ours(rule, after).Take(all.Length < 500 ? 501 : expected.Length));
    });

    [Fact]
    public void A_rule_that_needs_no_start_gives_the_same_from_any_day() => NaiveRecur.Any.ForAll(1500, rule =>
    {
        var pattern = RruleReader.Read(rule.Text).OrRefuse().Pattern;
        if (!pattern.NeedsStart)
        {
            Assert.Equal(From(Occurrence.On(rule.Start.Date)), From(null));
        }

        IEnumerable<Occurrence> From(Occurrence? start) =>
            new Series(new(pattern) { Start = start }, new()).All(Cursor.From(rule.Start.Date), rule.Horizon).Take(10);
    });

    [Fact]
    public void A_rule_that_occurs_is_not_said_never_to_match() => NaiveRecur.Any.ForAll(1500, rule =>
        Assert.False(RruleReader.Read(rule.Text).OrRefuse().NeverMatches && rule.Occurrences().Any()));

    [Fact]
    public void Agrees_with_Ical_Net() => NaiveRecur.Any.Where(IsSoundInIcalNet).Select(Tidy).ForAll(600, rule =>
    {
        LocalDateTime[] ours = [.. Ours(rule, rule.Start.JustBefore()).Take(20)];
        var item = new CalendarEvent { Start = new(rule.Start.ToDateTimeUnspecified()), RecurrenceRule = new(rule.Text) };

        // It is asked for no more than there are, since it would look for another until the year 9999.
        var theirs = item.GetOccurrences().Select(found => LocalDateTime.FromDateTime(found.Period.StartTime.Value));
        Assert.Equal(ours, theirs.Where(time => time != rule.Start || ours.Contains(time)).Take(ours.Length));
    });

    [Fact]
    public void The_days_of_an_all_day_event_are_the_same_month_by_month() => NaiveRecur.Any.ForAll(400, sample =>
    {
        var rule = sample with { Start = sample.Start.Date.AtMidnight(), Hours = [], Minutes = [], Seconds = [] };
        var repeats = new AllDayRepeats(RecurParser.Parse(sample.Text).OrRefuse(), rule.Start.Date, new());
        var expected = rule.Occurrences().Select(time => time.Date).ToLookup(day => (day.Year, day.Month), day => day.Day);
        var months = Enumerable.Range(-2, 30).Select(rule.Start.Date.PlusMonths).Where(day => day.PlusMonths(1) <= rule.Horizon);
        foreach (var (year, month, _) in months.Reverse())
        {
            Assert.Equal(expected[(year, month)].Distinct(), repeats.Between(new(year, month, 1), new YearMonth(year, month).ToDateInterval().End).Select(day => day.Day));
        }
    });

    [Fact]
    public void Damaged_rules_are_read_or_refused()
    {
        var junk = Gen.OneOf(
            Gen.Char["0123456789;,=:+-TZ \"\t\n\0"].Select(c => $"{c}"),
            Gen.Char.Select(c => $"{c}"),
            Given.Pick(
                "", "999999", "2147483648", "RRULE:", "MO", "１", ";BYSETPOS=-366", ";BYSECOND=60", ";UNTIL=99991231", "😀"));
        var edits = Gen.Select(Gen.Double[0, 1], Gen.Int[0, 3], junk).Array[0, 2];
        var starts = Given.Pick("0001-01-01", "2026-03-04 10:00", "9999-12-27 23:59").Select(Given.Time);
        Gen.Select(NaiveRecur.Any, edits, starts).ForAll(10_000, percentRead: 30, sample =>
        {
            var text = sample.Item2.Aggregate(sample.Item1.Text, Damage);
            var parsed = RruleReader.Read(text);
            if (parsed.Refusal is { } refusal)
            {
                Assert.True(refusal.Message.Length > 0 && text[refusal.Place!.Value] is not null);
                return false;
            }

            var (rule, origin) = (parsed.OrRefuse(), sample.Item3);
            var start = rule.Pattern.StartFrom(origin, new(null, WorkingDays.MondayToFriday, new()));
            var series = new Series(new(rule.Pattern) { Start = start }, new(), searchYears: 3);
            LocalDateTime[] times =
                [.. series.All(Cursor.From(origin.Date), WallTime.EndOfYear(origin.Year + 3)).Take(3).Select(next => next.At)];
            Assert.Equal(times.Distinct().Order(), times);
            Assert.NotEqual("", rule.InWords());
            return true;
        });

        static string Damage(string text, (double Where, int Cut, string Junk) edit)
        {
            var at = (int)(edit.Where * text.Length);
            return text[..at] + edit.Junk + text[Math.Min(text.Length, at + edit.Cut)..];
        }
    }

    // It ignores BYMONTH beside BYYEARDAY, and has its own readings of BYWEEKNO and of a yearly BYMONTHDAY without BYMONTH.
    // It stops short of UNTIL in a yearly rule without BYMONTH, if the start is later in its year.
    private static bool IsSoundInIcalNet(NaiveRecur rule) =>
        rule is { Weeks: [] } and ({ YearDays: [] } or { Months: [] })
            and not { Frequency: "YEARLY", MonthDays: not [], Months: [] }
        && rule is not { Until: not null, Frequency: "YEARLY", Months: [] };

    // It goes through a list as that is written, and counts a value twice if it is there twice.
    private static NaiveRecur Tidy(NaiveRecur rule) => rule with
    {
        Months = [.. rule.Months.Distinct().Order()],
        Days = [.. rule.Days.Distinct()],
        Hours = [.. rule.Hours.Distinct().Order()],
        Minutes = [.. rule.Minutes.Distinct().Order()],
        Seconds = [.. rule.Seconds.Distinct().Order()],
    };

    private static IEnumerable<LocalDateTime> Ours(NaiveRecur rule, LocalDateTime after)
    {
        var recurrence =
            new Recurrence(RruleReader.Read(rule.Text, keepSeconds: true).OrRefuse().Pattern) { Start = new(rule.Start, true) };
        return new Series(recurrence, new()).All(Cursor.After(after), rule.Horizon).Select(next => next.At);
    }
}
