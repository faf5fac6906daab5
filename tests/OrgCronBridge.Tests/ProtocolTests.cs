using System.Reflection;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using OrgCronBridge.Rpc;
using StreamJsonRpc;

namespace OrgCronBridge.Tests;

public sealed class InMemoryProtocolTests : ProtocolTests
{
    protected override Task<Outcome> ServeAsync(string input, bool endInput = true) => Hosts.InMemoryAsync(input, endInput);
}

/// <summary>Faults of trimming and of exiting show only in the published program.</summary>
public sealed class PublishedProtocolTests : ProtocolTests
{
    protected override Task<Outcome> ServeAsync(string input, bool endInput = true) => Hosts.PublishedAsync(["serve"], input, endInput);
}

/// <summary>JSON is written here with single quotes.</summary>
public abstract partial class ProtocolTests
{
    private const string Now = "'now':'2026-03-04T10:00:00'";

    [Fact]
    public async Task The_manuals_examples_hold()
    {
        var examples = Example().Matches(await File.ReadAllTextAsync(Path.Combine(Hosts.Root, "docs", "protocol.md"), TestContext.Current.CancellationToken));
        var outcome = await ServeAsync(string.Concat(examples.Select(example => Request(example.Groups["method"].Value, example.Groups["params"].Value))));
        Assert.Equal(
            typeof(Methods).GetMethods().Select(method => method.GetCustomAttribute<JsonRpcMethodAttribute>()?.Name).OfType<string>().Order(),
            examples.Select(example => example.Groups["method"].Value).Distinct().Order());
        Assert.Equal(
            examples.Select(example => JsonNode.Parse(example.Groups["reply"].Value)!.ToJsonString()),
            outcome.Replies.Select(reply => (reply["result"] ?? reply["error"])!.ToJsonString()));
    }

    [Fact]
    public async Task Answers_everything_in_order_before_it_exits()
    {
        var outcome = await ServeAsync(string.Concat(Enumerable.Range(1, 50).Select(count =>
            Request("cron/occurrences", $"{{'rule':'* * *','after':'2026-03-04T10:00:00','count':{count}}}"))));
        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Error));
        Assert.Equal(Enumerable.Range(1, 50), outcome.Replies.Select(reply => reply["result"]!.AsArray().Count));
    }

    [Theory]
    [InlineData("'rule':'30 15 9 * * MON *','count':1", "['2026-03-09T09:15:30']")]
    [InlineData("'rule':'30 15 9 * * MON *','count':1,'byMinute':true", "['2026-03-09T09:15:00']")]
    [InlineData("'rule':'13 * 5','count':2,'dayAnd':true", "['2026-03-13T00:00:00','2026-11-13T00:00:00']")]
    [InlineData("'rule':'“０　９ * * ＭＯＮ”','count':1,'dayAnd':null", "['2026-03-09T09:00:00']")]
    [InlineData("'rule':'0 9 1 1 * 2027','count':5", "['2027-01-01T09:00:00']")]
    [InlineData("'rule':'30 FEB *','count':5", "[]")]
    [InlineData("'rule':'* * *','count':0", "[]")]
    public async Task Occurrences(string parameters, string expected) =>
        Assert.Equal(Json(expected), (await AskAsync("cron/occurrences", $"{{'after':'2026-03-04T10:00:00',{parameters}}}"))["result"]!.ToJsonString());

    [Theory]
    [InlineData("cron/occurrences", "{'rule':'* * FIR','after':'2026-03-04T10:00:00','count':1}", 1, "FIR")]
    [InlineData("cron/occurrences", "{'rule':null}", -32602, "\"rule\" is missing")]
    [InlineData("cron/occurrences", "{'rule':5}", -32602, "\"rule\" has the wrong type")]
    [InlineData("cron/occurrences", "{'rule':'* * *','after':'today','count':1}", -32602, "after")]
    [InlineData("cron/occurrences", "{'rule':'* * *','after':'2026-03-04T10:00:00','count':-1}", -32602, "count")]
    [InlineData("cron/occurrences", "{'rule':'* * *','after':'2026-03-04T10:00:00','count':10001}", -32602, "10,000")]
    [InlineData("cron/occurrences", "{'rule':'* * *','after':'2026-03-04T10:00:00','count':1e99}", -32602, "count")]
    [InlineData("cron/occurrences", "[1]", -32602, "object")]
    [InlineData("cron/days", "{'rule':'* * *','first':9,'last':1}", -32602, "last")]
    [InlineData("task/complete", $"{{{Now}}}", -32602, "entry")]
    [InlineData("task/complete", $"{{{Now},'entry':{{}}}}", 1, "no rule")]
    [InlineData("task/complete", $"{{{Now},'entry':{{'cron':'@hourly','zone':'UTC'}},'offsets':[null]}}", -32602, "offsets")]
    [InlineData("task/complete", $"{{{Now},'entry':{{'cron':'* * *','skip':'a'}},'calendars':[{{'name':'a','files':['']}}]}}", 1, "empty")]
    [InlineData("tasks/check", $"{{{Now},'tasks':[],'calendars':[null]}}", -32602, "name")]
    [InlineData("tasks/check", $"{{{Now},'tasks':[null]}}", -32602, "entry")]
    [InlineData("no/such", "{}", -32601, "no/such")]
    public async Task A_bad_request_gets_an_error_and_the_next_one_works(string method, string parameters, int code, string message)
    {
        var outcome = await ServeAsync(Request(method, parameters) + Request("server/info", "{}"));
        var error = outcome.Replies[0]["error"]!;
        Assert.Equal(code, (int)error["code"]!);
        Assert.Contains(message, (string)error["message"]!, StringComparison.Ordinal);
        Assert.DoesNotMatch("(?i)stack|exception", outcome.Output);
        Assert.Equal(1, (int)outcome.Replies[1]["result"]!["protocol"]!);
    }

    [Theory]
    [InlineData("hello\n", "not a header")]
    [InlineData("{\"jsonrpc\":\"2.0\"}", "not a header")]
    [InlineData("Content-Type: text/plain\r\n\r\n", "no Content-Length")]
    [InlineData("Content-Length: -5\r\n\r\n", "not a Content-Length")]
    [InlineData("Content-Length: 1048577\r\n\r\n", "1 MiB")]
    [InlineData("Content-Length: 99999999999999999999999\r\n\r\n", "1 MiB")]
    [InlineData("Content-Length: 4\r\n\r\n{bad", "invalid")]
    [InlineData("Content-Length: 2\r\n\r\n[]", "object")]
    public async Task A_broken_frame_ends_the_server_although_its_input_stays_open(string input, string cause)
    {
        var outcome = await ServeAsync(Request("server/info", "{}") + input, endInput: false);
        Assert.Equal((1, 1), (outcome.ExitCode, outcome.Replies.Length));
        Assert.Contains(cause, Assert.Single(outcome.Error.TrimEnd().Split('\n')), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_message_just_within_the_limit_is_read()
    {
        var reply = await AskAsync("cron/occurrences", $"{{'rule':'{new string('x', (1 << 20) - 100)}'}}");
        Assert.Contains("1,024", (string)reply["error"]!["message"]!, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_batch_stops_at_the_limit_of_one_answer()
    {
        var tasks = string.Join(',', Enumerable.Repeat("{'entry':{'cron':'* * *'}}", 12));
        var answers = (await AskAsync("tasks/project", $"{{{Now},'first':740000,'last':740999,'tasks':[{tasks}]}}"))["result"]!.AsArray();
        Assert.Equal(Enumerable.Repeat(1000, 10), answers.Select(answer => answer!["scheduled"]!.AsArray().Count));
    }

    [Fact]
    public async Task Reads_an_ics_file_with_every_kind_of_recurrence()
    {
        var path = Path.GetTempFileName();
        try
        {
            await File.WriteAllLinesAsync(path, [
                "BEGIN:VCALENDAR",
                "BEGIN:VEVENT", "DTSTART;VALUE=DATE:20260305", "DTEND;VALUE=DATE:20260306", "RDATE:20260306", "END:VEVENT",
                "BEGIN:VEVENT", "UID:a", "DTSTART:20200307", "DURATION:P2D", "RRULE:FREQ=WEEKLY;BYDAY=SA;UNTIL=20300101", "EXDATE:20260314", "END:VEVENT",
                "BEGIN:VEVENT", "UID:a", "RECURRENCE-ID:20260321", "DTSTART:20260309", "END:VEVENT",
                "END:VCALENDAR"], TestContext.Current.CancellationToken);
            var reply = await AskAsync("task/complete", $"{{{Now},'entry':{{'cron':'* * *','skip':'a'}},'calendars':[{{'name':'a','files':[{JsonValue.Create(path).ToJsonString()}]}}]}}");
            Assert.Equal("2026-03-10", (string)reply["result"]!["anchor"]!);
        }
        finally
        {
            File.Delete(path);
        }
    }

    protected abstract Task<Outcome> ServeAsync(string input, bool endInput = true);

    private static string Json(string text) => text.Replace('\'', '"');

    private static string Request(string method, string parameters)
    {
        var body = Json($"{{'jsonrpc':'2.0','id':1,'method':'{method}','params':{parameters}}}");
        return $"Content-Length: {Encoding.UTF8.GetByteCount(body)}\r\n\r\n{body}";
    }

    [GeneratedRegex(@"^--> (?<method>\S+) (?<params>.*?)\n<-- (?<reply>.*?)\n(?=-->|```|\n)", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Example();

    private async Task<JsonNode> AskAsync(string method, string parameters) => Assert.Single((await ServeAsync(Request(method, parameters))).Replies);
}
