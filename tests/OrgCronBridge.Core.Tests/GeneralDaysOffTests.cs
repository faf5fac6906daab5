using OrgCronBridge.Core.Rules;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.RuleChanges;
using OrgCronBridge.Core.Tasks.Views;
using static OrgCronBridge.Core.Tests.Given;

namespace OrgCronBridge.Core.Tests;

/// <summary>The days off of all tasks. It is the Thursday before Easter 2026, and Britain has 3 and 6 April off.</summary>
public class GeneralDaysOffTests
{
    [Theory]
    [InlineData("every working day", "04-07, 04-08")]
    [InlineData("every 2 working days", "04-08, 04-10")]
    [InlineData("1 working day after completion", "04-07, 04-08")]
    [InlineData("the 6th or the next working day", "04-07, 05-06")]
    [InlineData("Mondays, or the next day if it is a holiday", "04-07, 04-13")]
    [InlineData("6W * *", "04-07, 05-06")]
    public void They_are_no_working_days(string rule, string expected) => Assert.Equal(expected, Dates(new() { Cron = rule }, expected));

    [Theory]
    [InlineData("daily", null, "04-03, 04-04")]
    [InlineData("weekdays", null, "04-03, 04-06")]
    [InlineData("1 day after completion", null, "04-03, 04-04")]
    [InlineData("weekdays", "2026-04-06", "04-03, 04-07")]
    [InlineData("Fridays; the last working day", "2026-04-10", "04-03, 04-17")]
    public void They_drop_nothing(string rule, string? skip, string expected) =>
        Assert.Equal(expected, Dates(new() { Cron = rule, Skip = skip }, expected));

    [Fact]
    public void A_shift_and_a_lead_keep_off_them()
    {
        Assert.Equal("04-07", Dates(new() { Cron = "the 3rd", Shift = "after" }, "04-07"));
        var entry = new Entry { Cron = "the 7th", DeadlineRule = "t", Lead = "1 working day" };
        Assert.Equal("<2026-04-02>", Tasks.Policies.Completion.Of(new(entry, In("GB"))).Scheduled?.Stamp?.ToString());
    }

    [Theory]
    [InlineData("2026-04-07", "04-08")]
    [InlineData("leave", "04-09")]
    [InlineData("US", "04-03")]
    [InlineData("2026-04-03, us", "04-06")]
    [InlineData("HR", "04-08")]
    public void A_tasks_own_add_to_them_unless_they_name_a_country(string skip, string expected) =>
        Assert.Equal(expected, Dates(new() { Cron = "every working day", Skip = skip }, expected));

    [Fact]
    public void A_tasks_own_day_off_wins_over_a_worked_day()
    {
        var entry = new Entry { Cron = "the 4th", Shift = "after" };
        Assert.Equal("04-04", Dates(entry, "04-04", "saturday"));
        Assert.Equal("04-06", Dates(entry with { Skip = "2026-04-04" }, "04-06", "saturday"));
    }

    [Theory]
    [InlineData("\"public holidays\"")]
    [InlineData("Bank holidays")]
    public void They_are_the_public_holidays(string skip)
    {
        Assert.Equal("04-07", Dates(new() { Cron = "weekdays", Skip = skip }, "04-07"));
        Assert.Matches("of which country", Refused(new() { Cron = "weekdays", Skip = skip }, daysOff: null).Message);
    }

    [Theory]
    [InlineData("GB", "holidays and 2026-05-05", "\"public holidays\", 2026-05-05")]
    [InlineData("GB", "\"holidays\"", "\"holidays\"")]
    [InlineData(null, "holidays", "holidays")]
    public void They_are_the_holidays_of_a_typed_line(string? daysOff, string typed, string skip) =>
        Assert.Equal(skip, NewRule.With(Phrase.Read($"weekdays except {typed}", Said.Today).OrRefuse(), new(), In(daysOff)).Skip);

    [Theory]
    [InlineData("QQ", null)]
    [InlineData("QQ", "public holidays")]
    [InlineData("public holidays", "public holidays")]
    public void A_fault_in_them_is_theirs_and_stops_only_a_task_that_needs_them(string daysOff, string? skip)
    {
        Assert.Equal(EntryField.DaysOff, Refused(new() { Cron = "every working day", Skip = skip }, daysOff).Field);
        Assert.Equal("04-03", Dates(new() { Cron = "daily" }, "04-03", daysOff));
    }

    [Fact]
    public void A_year_that_they_lack_is_their_fault() =>
        Assert.Equal(EntryField.DaysOff, Refused(new() { Cron = "every working day", Start = "2200-01-01" }, "TR").Field);

    [Fact]
    public void An_explanation_names_them_only_where_they_count()
    {
        Assert.Equal(
            ["going by your days off (\"GB\")", "not on 2026-04-03 (Good Friday)"], Details("every working day").Take(2));
        Assert.Empty(Details("weekdays"));

        static IReadOnlyList<string> Details(string rule)
        {
            Schedule schedule = new(new() { Cron = rule }, In("GB"));
            return Explanation.Of(schedule, schedule.Main).Details;
        }
    }

    [Theory]
    [InlineData("the 25th or the previous working day", null, "2026-05-25 (Spring bank holiday) moves to 2026-05-22")]
    [InlineData("the 25th or the next working day at 9am", null, "2026-05-25 (Spring bank holiday) moves to 2026-05-26")]
    [InlineData("the 25th or the next working day", "GB", "2026-05-25 (Spring bank holiday) moves to 2026-05-26")]
    [InlineData("Fridays; if it is a holiday, the previous working day", null, "2026-04-03 (Good Friday) moves to 2026-04-02")]
    [InlineData("Fridays, or the next working day if it is a holiday", null, "2026-04-03 (Good Friday) moves to 2026-04-07")]
    [InlineData("LW * *", null, "2026-08-31 (Summer bank holiday) moves to 2026-08-28")]
    [InlineData("25W * *", null, "2026-05-25 (Spring bank holiday) moves to 2026-05-26")]
    [InlineData("first working day of the week", null, "2026-04-06 (Easter Monday) moves to 2026-04-07")]
    [InlineData("4 days after completion", "GB", "2026-04-06 (Easter Monday) moves to 2026-04-07")]
    [InlineData("Fridays", "GB", "not on 2026-04-03 (Good Friday)")]
    [InlineData("every 2 working days", null, "not on 2026-04-06 (Easter Monday)")]
    public void An_explanation_says_where_a_day_off_moves_a_date(string rule, string? skip, string effect)
    {
        Schedule schedule = new(new() { Cron = rule, Skip = skip, Scheduled = "<2026-04-02 Thu>" }, In("GB"));
        Assert.Equal(effect, DaysOffEffects.Of(schedule, schedule.Main).First());
    }

    [Theory]
    [InlineData(null, true)]
    [InlineData("GB", false)]
    public void A_move_for_holidays_says_so_if_none_are_known(string? daysOff, bool hasHint)
    {
        Schedule schedule = new(new() { Cron = "Fridays, or the next day if it is a holiday" }, In(daysOff));
        Assert.Equal(hasHint, Explanation.Of(schedule, schedule.Main).Hint is not null);
    }

    private static Situation In(string? daysOff) => At("2026-04-02 17:00") with
    {
        DaysOff = daysOff,
        FindCalendar = name => name switch
        {
            "leave" => GivenDays.Read("2026-04-07--2026-04-08"),
            "HR" => GivenDays.Read("2026-04-07"),
            "saturday" => GivenDays.Read("2026-04-04 stocktaking", words: new([], [], ["stocktaking"])),
            _ => null,
        },
    };

    private static string Dates(Entry entry, string like, string? daysOff = "GB") =>
        FutureDates.FromNow(new(entry, In(daysOff))).Like(like);

    private static Refusal Refused(Entry entry, string? daysOff) =>
        Assert.Throws<RefusalException>(() => Dates(entry, "", daysOff)).Refusal;
}
