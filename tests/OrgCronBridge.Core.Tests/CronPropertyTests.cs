using CsCheck;
using OrgCronBridge.Core.Cron;

namespace OrgCronBridge.Core.Tests;

public class CronPropertyTests
{
    private static readonly Gen<LocalDateTime> Times = Gen.Long[0, 120L * 365 * 86_400].Select(
        Given.Time("1990-01-01").PlusSeconds);

    [Fact]
    public void Agrees_with_trying_every_day() => Gen.Select(NaiveRule.Any, NaiveRule.Any, Gen.Bool, Times).ForAll(1500, sample =>
    {
        var (first, second, joined, after) = sample;
        NaiveRule[] parts = joined && first.DayAnd == second.DayAnd ? [first, second] : [first];
        var days = new DateInterval(after.Date, after.Date.PlusDays(800));
        var expected = parts.SelectMany(part => part.Matches(days, _ => false).Where(time => time > after).Take(6)).Distinct()
            .Order().Take(6);

        var rule = CronRule.Parse(string.Join(';', parts.Select(part => part.Text)), first.DayAnd).OrRefuse();
        Assert.Equal(expected, Matches(rule, after, days.End).Take(6));
    });

    // Cronos needs both day fields to match, and takes L, W and # only on their own.
    [Fact]
    public void Agrees_with_Cronos_on_shared_syntax()
    {
        var dates = Gen.OneOf(Field(1, 31), Given.Pick("L", "L-3", "LW", "L-3W"), Gen.Int[1, 28].Select(day => $"{day}W"));
        var weekdays = Gen.OneOf(Field(0, 6), Gen.Int[0, 7].Select(day => $"{day}L"),
            Gen.Select(Gen.Int[0, 7], Gen.Int[1, 5], (day, n) => $"{day}#{n}"));
        var rules = Gen.Select(Field(0, 59), Field(0, 59), Field(0, 23), dates, Field(1, 12), weekdays,
            (a, b, c, d, e, f) => $"{a} {b} {c} {d} {e} {f}");
        Gen.Select(rules, Times).ForAll(5000, sample =>
        {
            var (text, after) = sample;
            var last = after.Date.PlusYears(30);
            var expected = Cronos.CronExpression.Parse(text, Cronos.CronFormat.IncludeSeconds)
                .GetOccurrences(after.InUtc().ToDateTimeUtc(), last.LastSecond().InUtc()
                .ToDateTimeUtc(), fromInclusive: false, toInclusive: true);
            Assert.Equal(expected.Take(4).Select(LocalDateTime.FromDateTime), Matches(CronRule.Parse($"{text} *", dayAnd: true)
                .OrRefuse(), after, last).Take(4));
        });
    }

    private static Gen<string> Field(int min, int max)
    {
        var (value, step) = (Gen.Int[min, max], Gen.Int[1, 6]);
        var item = Gen.OneOf(
            value.Select(one => $"{one}"),
            Gen.Select(value, step, (first, by) => $"{first}/{by}"),
            Gen.Select(value, value, (first, last) => $"{first}-{last}"),
            Gen.Select(value, value, step, (one, other, by) => $"{Math.Min(one, other)}-{Math.Max(one, other)}/{by}"));
        return Gen.OneOf(Gen.Const("*"), step.Select(by => $"*/{by}"), item.Array[1, 3].Select(items => string.Join(',', items)));
    }

    private static IEnumerable<LocalDateTime> Matches(CronRule rule, LocalDateTime after, LocalDate last)
    {
        while (rule.Next(after, last) is { } next)
        {
            yield return after = next;
        }
    }
}
