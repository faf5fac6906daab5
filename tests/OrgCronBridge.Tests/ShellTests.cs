using System.Text.RegularExpressions;

namespace OrgCronBridge.Tests;

/// <summary>The command line of the published program.</summary>
public sealed partial class ShellTests
{
    public static TheoryData<string, string> ManualTranscripts => [.. ManualText()
        .SelectMany(page => Transcript().Matches(page))
        .Select(transcript => (transcript.Groups["command"].Value, transcript.Groups["output"].Value))];

    public static TheoryData<string, string> ManualRules => [.. ManualText()
        .SelectMany(page => RuleTable().Matches(page))
        .SelectMany(table => table.Groups["rule"].Captures.Zip(table.Groups["meaning"].Captures, (rule, meaning) => (rule.Value, meaning.Value)))];

    public static TheoryData<string> ManualRecipes => [.. ManualText()
        .SelectMany(page => RecipeTable().Matches(page))
        .SelectMany(table => table.Groups["rule"].Captures.Select(rule => rule.Value))];

    [Theory]
    [MemberData(nameof(ManualRecipes))]
    public async Task The_manuals_recipes_give_dates(string rule)
    {
        var outcome = await Hosts.PublishedAsync(["next", rule, "--from", "2026-03-02", "--days-off", "GB"]);
        Assert.Equal((0, "", 5), (outcome.ExitCode, outcome.Error, outcome.Output.Count(letter => letter == '\n')));
    }

    [Theory]
    [MemberData(nameof(ManualTranscripts))]
    public async Task The_manuals_transcripts_hold(string command, string output)
    {
        var outcome = await RunAsync(command);
        Assert.Equal(output, outcome.Output + outcome.Error);
    }

    [Theory]
    [MemberData(nameof(ManualRules))]
    public async Task The_manuals_rules_mean_what_it_says(string rule, string meaning) =>
        Assert.Equal(meaning, (await Hosts.PublishedAsync(["explain", rule])).Output.Split('\n')[0]);

    [Theory]
    [InlineData("next @daily --after 2026-03-04 --count 1", "2026-03-05 Thu\n")]
    [InlineData("next '*/20 * * * * * *' --after 2026-03-04T10:00:20 --count 2", "2026-03-04 Wed 10:00:40\n2026-03-04 Wed 10:01:00\n")]
    [InlineData("next '13 * 5' --day-and --after '2026-03-13 Fri 09:00' --count 1 --json", "[\"2026-11-13T00:00:00\"]\n")]
    [InlineData("next --interval 1m --start 2026-01-31 --after 2026-02-01 --until 2026-04-01", "2026-02-28 Sat\n2026-03-31 Tue\n")]
    [InlineData("next '1 * *' --catch-up --anchor 2026-01-01 --after 2026-06-01 --count 1", "2026-02-01 Sun\n")]
    [InlineData("next '* * MON' --anchor 2026-06-03 --after 2026-03-04 --count 1", "2026-06-08 Mon\n")]
    [InlineData("next '* * MON' --anchor 2026-06-03 --catch-up --after 2026-03-04 --count 1", "2026-06-08 Mon\n")]
    [InlineData("next '0 9 * * MON' --anchor 2026-06-01T10:00 --from 2026-03-04 --count 1", "2026-06-08 Mon 09:00\n")]
    [InlineData("next @daily --anchor 2026-03-04 --from '2026-03-04 10:00' --count 1", "2026-03-05 Thu\n")]
    [InlineData("next '5 days after completion' --anchor 2026-06-03 --after 2026-03-04 --count 1", "2026-06-08 Mon\n")]
    [InlineData("next '0 9 * * MON' --tz America/New_York --after 2026-03-20 --count 2", "2026-03-23 Mon 14:00\n2026-03-30 Mon 15:00\n")]
    [InlineData("next @daily --from '2026-03-04 10:00' --count 1", "2026-03-04 Wed\n")]
    [InlineData("next '0 9,10 * * *' --from '2026-03-04 10:00' --count 1", "2026-03-04 Wed 10:00\n")]
    [InlineData("next 'LW * *' --weekend fri-sat --after 2026-05-01 --count 1", "2026-05-31 Sun\n")]
    [InlineData("next '7 * *' --weekend none --shift after --after 2026-03-01 --count 1", "2026-03-07 Sat\n")]
    [InlineData("next '0 9 * * * 2020' --after 2026-03-04", "")]
    public async Task Answers_go_to_standard_output(string command, string output) => Assert.Equal(new(0, output, ""), await RunAsync(command, "Europe/Berlin"));

    [Theory]
    [InlineData("next '* * FIR'", 1, "FIR")]
    [InlineData("explain '30 FEB *'", 1, "never")]
    [InlineData("next @daily --until 04/05/2026", 1, "--until: ")]
    [InlineData("next @daily --after soon", 1, "--after: ")]
    [InlineData("next @daily --weekend FRY", 1, "--weekend: ")]
    [InlineData("next @daily --weekend 0-6", 1, "all seven")]
    [InlineData("next @daily --from 2026-03-04 --after 2026-03-04", 2, "not both")]
    [InlineData("next @daily --count 10001", 1, "10,000")]
    [InlineData("next @daily --skip a --calendar a=no-such-file", 1, "no-such-file: there is no such file")]
    [InlineData("next @daily --skip school", 1, "(in the shell, org-repeat-by-cron-calendars is --calendar)")]
    [InlineData("next 'daily except bank holidays'", 1, "(in the shell, org-repeat-by-cron-days-off is --days-off)")]
    [InlineData("next 'FREQ=DAILY;RDATE=20260306'", 1, "(in the shell, REPEAT_ALSO is --also)")]
    [InlineData("next", 2, "Give a rule")]
    [InlineData("next 0 9 1 1 1", 2, "in quotes")]
    [InlineData("next --frobnicate", 2, "--frobnicate")]
    [InlineData("next @daily --count many", 2, "many")]
    [InlineData("", 2, "--help")]
    public async Task Faults_go_to_standard_error(string command, int exitCode, string message)
    {
        var outcome = await RunAsync(command);
        Assert.Equal((exitCode, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("next '0 0 9 * * *' --after 2026-03-04 --count 1", "2026-03-09 Mon 00:00\n", "warning: six fields")]
    [InlineData("explain @daily --tz Asia/Tokyo", "every day\n", "warning: --tz: this has no effect")]
    public async Task Warnings_go_to_standard_error_beside_the_answer(string command, string output, string warning)
    {
        var outcome = await RunAsync(command);
        Assert.Equal((0, output), (outcome.ExitCode, outcome.Output));
        Assert.Contains(warning, outcome.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--help", "explain")]
    [InlineData("next --help", "--shift")]
    [InlineData("--version", @"^\d+\.\d+\.\d+\n$")]
    public async Task Help_and_version(string command, string pattern)
    {
        var outcome = await RunAsync(command);
        Assert.Equal(0, outcome.ExitCode);
        Assert.Matches(pattern, outcome.Output);
    }

    private static IEnumerable<string> ManualText() =>
        Directory.GetFiles(Path.Combine(Checkout.Root, "docs"), "*.md").Append(Path.Combine(Checkout.Root, "README.md")).Select(File.ReadAllText);

    private static Task<Outcome> RunAsync(string command, string zone = "UTC") =>
        Hosts.PublishedAsync([.. Word().Matches(command).Select(word => word.Value.Trim('\''))], zone: zone);

    [GeneratedRegex(@"'[^']*'|\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@"^\$ org-cron-bridge (?<command>.*)\n(?<output>(?:[^$`\n].*\n)*)", RegexOptions.Multiline)]
    private static partial Regex Transcript();

    [GeneratedRegex(@"\| Rule \| Meaning \|\n.*\n(?:\| `(?<rule>.*)` \| (?<meaning>.*) \|\n)+")]
    private static partial Regex RuleTable();

    [GeneratedRegex(@"\| (?:Rule|Type) \|\n.*\n(?:\|[^`\n]*(?:`(?<rule>[^`]*)`[^`\n]*)+\n)+")]
    private static partial Regex RecipeTable();
}
