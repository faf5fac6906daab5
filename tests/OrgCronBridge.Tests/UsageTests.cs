namespace OrgCronBridge.Tests;

/// <summary>What the program says to one who does not know its command line.</summary>
public sealed class UsageTests
{
    [Theory]
    [InlineData("", "no command was given; use next, explain, days-off")]
    [InlineData("nxt @daily", "\"nxt\" is not a command; did you mean next?")]
    [InlineData("@daily", "put next before a rule")]
    [InlineData("--verison", "did you mean --version?")]
    [InlineData("next @daily --cuont 3", "no flag \"--cuont\"; did you mean --count?")]
    [InlineData("days-off --yaer 2026", "did you mean --year?")]
    [InlineData("explain @daily --json", "it belongs to next")]
    [InlineData("--count 3 next @daily", "give it after next")]
    [InlineData("next @daily --after", "--after needs a value")]
    [InlineData("next @daily --skip --json", "--skip needs a value")]
    [InlineData("next @daily --count many", "--count needs a whole number, not \"many\"")]
    [InlineData("next @daily --skip US --skip DE", "--skip is given more than once")]
    [InlineData("next @daily --after 2026-03-04 10:00", "value of --after in quotes, as in '2026-03-04 10:00'")]
    [InlineData("next every Monday", "put the rule in quotes")]
    public async Task A_usage_error_names_the_mistake(string command, string message)
    {
        var outcome = await Hosts.PublishedAsync(command.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
        Assert.Equal(message.Contains("rule in quotes"), outcome.Error.Contains("rule in quotes"));
    }

    [Theory]
    [InlineData("--help")]
    [InlineData("next --help")]
    public async Task Help_shows_the_three_spellings(string command) =>
        Assert.Matches("English .*Tuesday.*\n *cron .*\n *RRULE .*FREQ=",
            (await Hosts.PublishedAsync(command.Split(' '))).Output);
}
