using System.Diagnostics;
using System.Text.RegularExpressions;

namespace OrgCronBridge.Tests;

public sealed partial class DaysOffCommandTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public async Task Every_place_is_in_the_manual_and_works_in_the_published_program()
    {
        var codes = (await RunAsync("days-off")).Output.TrimEnd().Split('\n').Select(line => line[..8].Trim());
        var manual = File.ReadAllText(Path.Combine(Checkout.Root, "docs", "days-off.md"));
        var listed = PlaceRow().Matches(manual).SelectMany(row => row.Groups["code"].Captures.Select(code => code.Value));
        Assert.Equal(codes, listed.Order(StringComparer.Ordinal));

        var all = await RunAsync("days-off", string.Join(',', codes), "--year", "2026");
        Assert.Equal((0, ""), (all.ExitCode, all.Error));
        Assert.Contains("2026-09-22 Tue Citizens' Holiday\n", all.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_file_is_shown_as_its_words_choose()
    {
        var file = Write(
            "days.csv", "Date,Name\n2026-10-08,Fair\n2026-10-09,Feast\n2026-10-10,Make-up day\n2027-01-01,New Year\n");
        string[] words = ["--except", "fair", "--working", "make-up"];
        Assert.Equal(
            new(0, "2026-10-09 Fri Feast\n# worked: 2026-10-10 Sat Make-up day\n", ""),
            await RunAsync(["days-off", file, "--year", "2026", .. words]));
        Assert.Equal(
            new(0, "2026-10-10 Sat\n", ""),
            await RunAsync(["next", "9 OCT *", "--shift", "after", "--from", "2026-10-01", "--count", "1",
                "--skip", "US", "--calendar", $"US={file}", .. words]));
    }

    [Fact]
    public async Task An_empty_year_is_explained()
    {
        var outcome = await RunAsync("days-off", Write("days.txt", "2027-01-01"), "--year", "2026");
        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains("no days off in 2026", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    [Trait("Needs", "Unix")]
    public async Task A_pipe_or_a_device_is_refused_without_being_opened()
    {
        var pipe = Path.Combine(folder.FullName, "days.txt");
        await Process.Start("mkfifo", [pipe]).WaitForExitAsync(TestContext.Current.CancellationToken);
        var link = File.CreateSymbolicLink(Path.Combine(folder.FullName, "link.txt"), pipe).FullName;
        foreach (var path in (string[])[pipe, link, "/dev/null"])
        {
            var outcome = await RunAsync("days-off", path);
            Assert.Equal(1, outcome.ExitCode);
            Assert.Contains("a pipe or a device", outcome.Error, StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData("days-off QQ", "\"QQ\"")]
    [InlineData("days-off missing.ics", "missing.ics: there is no such file")]
    [InlineData("days-off US --year 0", "--year: ")]
    [InlineData("days-off US --only Day", "days of a file")]
    [InlineData("next @daily --except US", "use --skip")]
    public async Task Faults_go_to_standard_error(string command, string message)
    {
        var outcome = await RunAsync(command.Split(' '));
        Assert.Equal((1, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
    }

    private static Task<Outcome> RunAsync(params string[] arguments) => Hosts.PublishedAsync(arguments);

    private string Write(string name, string text)
    {
        var path = Path.Combine(folder.FullName, name);
        File.WriteAllText(path, text);
        return path;
    }

    [GeneratedRegex(@"^\| [^|`]+ \|(?: `(?<code>[A-Z]{2}(?:-[A-Z0-9]+)?)`)+ \|$", RegexOptions.Multiline)]
    private static partial Regex PlaceRow();
}
