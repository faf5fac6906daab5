using System.Text;
using System.Text.Json.Nodes;

namespace OrgCronBridge.Tests;

/// <summary>The limits that hold for all the files of a request together.</summary>
public sealed class RequestFilesTests : IDisposable
{
    private const int OverHalfTheLimit = 600_000;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose() => folder.Delete(recursive: true);

    [Theory]
    [InlineData(2, OverHalfTheLimit)]
    [InlineData(201, 0)]
    public async Task Files_that_are_too_much_together_are_refused_before_any_is_parsed(int count, int size)
    {
        var files = Enumerable.Range(0, count).Select(number => Write($"{number}.txt", "no date", size));
        var answers = await CheckAsync(["a"], Calendar("a", [.. files]));
        Assert.Contains("200 files and 1 MiB together", Fault(Assert.Single(answers)), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_limit_is_a_tasks_own()
    {
        var (one, other) = (Write("1.txt", "2099-01-01", OverHalfTheLimit), Write("2.txt", "2099-01-02", OverHalfTheLimit));
        JsonObject[] Calendars() => [Calendar("a", one), Calendar("b", other), Calendar("same", one)];

        // The batch stops before the task that would pass it, and the client asks again for the rest.
        Assert.Equal([null, null], (await CheckAsync(["a", "a same", "b"], Calendars())).Select(Fault));
        Assert.Equal([null], (await CheckAsync(["b"], Calendars())).Select(Fault));
        Assert.Contains("together", Fault((await CheckAsync(["a b"], Calendars()))[0]), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Small_files_that_take_long_share_the_limit_on_work()
    {
        var ranges = string.Concat(Enumerable.Repeat("2000-01-01--2050-01-01\n", 5000));
        string[] files = [.. Enumerable.Range(0, 5).Select(number => Write($"{number}.txt", ranges, 0))];
        Assert.Null(Fault((await CheckAsync(["a"], Calendar("a", files[0])))[0]));
        var answers = await CheckAsync(["a"], Calendar("a", files));
        Assert.Contains("limit on work", Fault(answers[0]), StringComparison.Ordinal);
    }

    private static string? Fault(JsonNode? answer) => (string?)answer!["fault"]?["message"];

    private static JsonObject Calendar(string name, params string[] files) =>
        new() { ["name"] = name, ["files"] = new JsonArray([.. files.Select(file => (JsonNode)file)]) };

    private static async Task<JsonArray> CheckAsync(string[] skips, params JsonObject[] calendars)
    {
        var tasks = skips.Select(skip => new JsonObject { ["entry"] = new JsonObject { ["cron"] = "@daily", ["skip"] = skip } });
        var parameters = new JsonObject
        {
            ["now"] = "2026-03-04T10:00:00",
            ["tasks"] = new JsonArray([.. tasks]),
            ["calendars"] = new JsonArray(calendars),
        };
        var body = new JsonObject { ["jsonrpc"] = "2.0", ["id"] = 1, ["method"] = "tasks/check", ["params"] = parameters }.ToJsonString();
        var outcome = await Hosts.PublishedAsync(["serve"], Encoding.UTF8.GetBytes($"Content-Length: {body.Length}\r\n\r\n{body}"));
        return outcome.Replies[0]["result"]!.AsArray();
    }

    private string Write(string name, string text, int padding)
    {
        var path = Path.Combine(folder.FullName, name);
        File.WriteAllText(path, $"{text}\n#{new string('x', padding)}");
        return path;
    }
}
