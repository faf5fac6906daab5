using CsCheck;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Rules;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Tests;

public class EnglishPropertyTests
{
    private static readonly Gen<LocalDateTime> Times = Gen.Long[0, 4 * 366 * 24 * 60].Select(
        Given.Time("2026-01-01").PlusMinutes);

    private static readonly Gen<string> Days = Given.Pick(
        "every day", "weekdays", "every working day", "Mondays", "Mon/Wed/Fri", "Fri to Sun", "weekends", "every other Tuesday",
        "the 15th", "the 1st and 31st", "the 25th to the last day", "the last day", "the 2nd last Friday",
        "the first and third Monday", "14 July", "Feb 29", "Friday the 13th", "odd days", "the last 3 working days",
        "the 10th and the last working day", "the first weekend day", "the last Saturday or Sunday",
        "the day after the second Tuesday", "2 working days before the last day", "the Monday nearest the 1st",
        "the working day on or before the 30th", "the day before every other Friday", "the 100th day of the year",
        "end of quarter", "the 7th working day and the last working day", "the last working day of the week",
        "Sat and Sun on the 20th");

    private static readonly Gen<string> Extras = Gen.OneOf(
        Days.Select(days => $" and {days}"),
        Gen.Select(
            Given.Pick(", ", ", and also ", " except ", ", but only if it is ", "; ", " "), Days, (joint, days) => joint + days),
        Given.Pick(
            " of every month", " of every 3 months", " of every quarter", " of the year", " of March", " of Feb and Nov",
            " of every other year", " in June to August", " in week 12", " in even weeks", " in 2027", " except in December",
            " every 2 weeks", " monthly", " yearly", " every 3 days", " every 4 working days", " every 2 quarters",
            " or the next working day", ", if the month has that day", " when done"),
        Given.Pick(
            " at 9am", " at 8 and 20:30", " every 90 minutes", " every hour from 9am to 5pm", " every hour at :15 and :45",
            " at minute 5 of hour 7", " every 2 hours from 22:00 to 03:00", " every 3 hours at minute 10 from 08:00 to 20:00",
            " in the evening at 6"));

    private static readonly Gen<string> Composed = Gen.Select(
        Gen.Frequency((3, Days),
            (1, Given.Pick("weekly", "every 3 days", "every other month", "quarterly", "every 5 weekdays", "every 4 hours"))),
        Extras.Array[0, 4],
        (days, extras) => days + string.Concat(extras));

    private static readonly Gen<string> Bounded = Gen.Select(
        Composed,
        Given.Pick(
            "", " starting 1 Nov", ", from tomorrow at 9pm", " until August 3, 2027", " for 3 weeks", " 10 times",
            " except holidays", " except 2026-12-24 to 2026-12-31 and weekends", " until the end of next month",
            " starting next Monday").Array[0, 2],
        (rule, bounds) => rule + string.Concat(bounds));

    [Fact]
    public void Agrees_with_trying_every_day()
    {
        var calendars = Gen.Select(
            Said.OneOf<int[]>([6, 0], [6, 0], [5, 6], [0], []), Gen.Select(Gen.Int[0, 900], Gen.Int[0, 12]).Array[0, 12]);
        Gen.Select(NaiveEnglish.Any, Times, calendars).ForAll(300, sample =>
        {
            var (rule, start, (weekend, breaks)) = (sample.Item1, sample.Item2.Date, sample.Item3);
            var ranges = breaks.Select(
                days => new DateInterval(start.PlusDays(days.Item1 - 60), start.PlusDays(days.Item1 - 60 + days.Item2)));
            var off = ranges.SelectMany(range => range).ToHashSet();
            var (years, last) = (new DateInterval(new(start.Year - 2, 1, 1), new(start.Year + 4, 12, 31)), start.PlusDays(800));
            NaiveEnglish.World world = new(years, start, day => !weekend.Contains((int)day.DayOfWeek % 7) && !off.Contains(day));

            var found = Said.Rule(rule.Text).From(
                start.AtMidnight(), Occurrence.On(start), new(Weekend.Of(weekend), DaysOff.Of(ranges.Select(range => (range, (string?)null)))), last);
            Assert.Equal(
                rule.Of(world).Where(day => day >= start && day <= last && !off.Contains(day)), found.Select(next => next.Day));
        });
    }

    [Fact]
    public void The_start_that_a_rule_chooses_is_its_first_occurrence_and_changes_nothing() =>
        Gen.Select(NaiveEnglish.Any, Times).ForAll(500, sample =>
        {
            var (rule, today) = (Said.Rule(sample.Item1.Text), sample.Item2.Date);
            Assert.Equal(rule.From(today.AtMidnight(), Occurrence.On(today)).Take(6), rule.From(today.AtMidnight()).Take(6));
        });

    [Fact]
    public void The_words_for_a_cron_rule_read_back_as_the_same_occurrences()
    {
        var fields = Gen.Select(
            Gen.OneOf(Given.Pick("", "", "* *", "0 *", "*/15 *", "5/20 9-17", "*/7 *", "30 */2", "1-3,40 22-2"),
                Gen.Select(Values(0, 59), Values(0, 23), Join)),
            Gen.OneOf(Given.Pick("*", "*", "*/2", "28-31"),
                Several(Gen.OneOf(Values(1, 31), Given.Pick("L", "LW", "29", "30", "31", "31W", "L-28", "L-30W", "L-1", "1W")))),
            Gen.OneOf(Given.Pick("*", "*", "FEB", "APR,JUN"), Values(1, 12)),
            Gen.OneOf(Given.Pick("*", "*"), Several(Gen.OneOf(Values(0, 6), Given.Pick("1#1", "1#3", "5#5", "0#2", "1L", "0L")))),
            (times, dates, months, weekdays) => $"{times} {dates} {months} {weekdays}".Trim());
        var expression = Gen.OneOf(
            fields, fields, NaiveRule.Any.Select(rule => rule.Text), Given.Pick("@midnight", "@hourly", "@weekly", "@yearly"));
        Gen.Select(expression.Array[1, 2].Select(all => string.Join(';', all)), Gen.Bool, Times).ForAll(1500, sample =>
        {
            var cron = RuleReader.Read(sample.Item1, dayAnd: sample.Item2).OrRefuse();
            var english = Said.Rule(cron.InWords());
            Assert.False(english.NeverMatches && !cron.NeverMatches);
            AssertAlike(cron, english, sample.Item3);
        });

        static string Join(string one, string other) => $"{one} {other}";

        static Gen<string> Several(Gen<string> item) => item.Array[1, 3].Select(items => string.Join(',', items));

        static Gen<string> Values(int min, int max) => Several(Gen.OneOf(
            Gen.Int[min, max].Select(value => $"{value}"),
            Gen.Select(Gen.Int[min, max], Gen.Int[min, max], Gen.Int[1, 4], (first, last, step) => $"{first}-{last}/{step}")));
    }

    [Fact]
    public void The_words_for_an_English_rule_read_back_as_the_same_occurrences()
    {
        var accepted = 0;
        Gen.Select(Gen.OneOf(Composed, Composed, NaiveEnglish.Any.Select(rule => rule.Text)), Times).ForAll(1500, sample =>
        {
            if (RuleReader.Read(sample.Item1) is { Refusal: null } parsed)
            {
                var (rule, again) = (parsed.OrRefuse(), Said.Rule(parsed.OrRefuse().InWords()));
                Assert.Equal((rule.FromCompletion, rule.HasInterval), (again.FromCompletion, again.HasInterval));
                AssertAlike(rule, again, sample.Item2);
                accepted++;
            }
        });
        Assert.True(accepted > 900, $"only {accepted} were rules");
    }

    [Fact]
    public void An_unknown_word_is_refused_wherever_it_stands() =>
        Gen.Select(Bounded, Gen.Int[0, 99], Given.Pick("banana", "Zürich", "mondy", "月", "%")).ForAll(2000, percentRead: 50, sample =>
        {
            var words = sample.Item1.Split(' ').ToList();
            words.Insert(sample.Item2 % (words.Count + 1), sample.Item3);
            var text = string.Join(' ', words);
            Assert.NotNull(RuleReader.Read(text).Refusal);

            // After "except" it may name a calendar, and is refused when there is none of that name.
            var phrase = Phrase.Read(text, Said.Today);
            Assert.True(phrase.Refusal is not null || phrase.OrRefuse().Skip!.Split(", ").Contains(sample.Item3));

            // The refusal shows something only if the text is read without the word.
            return Phrase.Read(sample.Item1, Said.Today).Refusal is null;
        });

    [Fact]
    public void Damaged_English_is_read_or_refused_with_wordings_that_are_accepted()
    {
        var junk = Gen.OneOf(
            Gen.Char["0123456789 ,;-/:.!\"<>()@&+*\0"].Select(c => $"{c}"),
            Gen.Char.Select(c => $"{c}"),
            Given.Pick("", "", "99999999999", "9999", "0", "😀", " 9999-12-31 ", " 0001-01-01 "),
            Bounded.SelectMany(text => Given.Pick(text.Split(' '))).Select(word => $" {word} "));
        var damaged = Gen.Select(Bounded, Gen.Select(Gen.Int[0, 999], Gen.Int[0, 6], junk).Array[0, 3], (sound, edits) =>
            edits.Aggregate(sound, (text, edit) => edit.Item1 % (text.Length + 1) is var at
                ? text[..at] + edit.Item3 + text[Math.Min(text.Length, at + edit.Item2)..]
                : text));
        Gen.Select(damaged, Given.Pick(Given.Now, Given.Now, "9999-12-31 23:59", "0001-01-01").Select(Given.Time))
            .ForAll(4000, percentRead: 11, sample =>
        {
            var (text, now) = sample;
            var phrase = Phrase.Read(text, now.Date);
            AssertHelps(text, phrase.Refusal, wording => Phrase.Read(wording, now.Date).Refusal);
            var rule = RuleReader.Read(phrase.Refusal is null ? text = phrase.OrRefuse().Rule : text);
            AssertHelps(text, rule.Refusal, wording => RuleReader.Read(wording).Refusal);
            if (rule.Refusal is null)
            {
                Assert.All(rule.OrRefuse().From(now, last: now.Date.PlusDaysCapped(400))
                    .Take(2), next => Assert.True(next.Day >= now.Date));
            }

            return rule.Refusal is null;
        });
    }

    private static void AssertHelps(string text, Refusal? refusal, Func<string, Refusal?> read)
    {
        if (refusal is not null)
        {
            Assert.NotEmpty(refusal.Message);
            Assert.NotNull(text[refusal.Place!.Value]);
            Assert.All(Said.Suggestions(refusal), wording => Assert.Null(read(wording)));
        }
    }

    // Some first occurrences try the times, and the first on each of many days try the days.
    private static void AssertAlike(Rule rule, Rule other, LocalDateTime from)
    {
        var last = from.Date.PlusYears(5);
        Assert.Equal(rule.From(from, last: last).Take(70), other.From(from, last: last).Take(70));
        foreach (var day in Enumerable.Range(1, 8)
            .Select(months => new LocalDate(from.Year + 1, 1, 27).PlusMonths((months * months) - 1)))
        {
            var start = Occurrence.On(from.Date);
            Assert.Equal(
                rule.From(day.AtMidnight(), start, last: last).Take(3), other.From(day.AtMidnight(), start, last: last).Take(3));
        }
    }
}
