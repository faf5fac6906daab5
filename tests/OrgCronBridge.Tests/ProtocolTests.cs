using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using OrgCronBridge.Rpc;

namespace OrgCronBridge.Tests;

public sealed class InMemoryProtocolTests : ProtocolTests
{
    [Fact]
    public async Task A_batch_that_has_used_up_its_time_refuses_the_rest()
    {
        var batch = Frame(Batch(Enumerable.Repeat(Info, 4)));
        var outcome = await Hosts.InMemoryAsync(Encoding.UTF8.GetBytes(batch + Frame(Info)), step: TimeSpan.FromMilliseconds(125));
        Assert.Equal(["[1 ok,1 ok,1 -32000,1 -32000]", "1 ok"], outcome.Replies.Select(Summary));
    }

    [Theory]
    [InlineData(10_000, "[1 ok,")]
    [InlineData(10_001, "null -32600")]
    public async Task A_batch_has_a_largest_size(int size, string start)
    {
        var outcome = await ServeAsync(Frame(Batch(Enumerable.Repeat(Info, size))));
        Assert.StartsWith(start, Summary(Assert.Single(outcome.Replies)), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_batch_whose_replies_pass_a_mebibyte_refuses_the_rest()
    {
        var large = Body("cron/occurrences", "{'rule':'* * *','after':'2026-03-04T10:00:00','count':10000}");
        var outcome = await ServeAsync(Frame(Batch(Enumerable.Repeat(large, 7))));
        Assert.Equal("[1 ok,1 ok,1 ok,1 ok,1 ok,1 -32000,1 -32000]", Summary(Assert.Single(outcome.Replies)));
    }

    protected override Task<Outcome> ServeAsync(byte[] input, bool endInput = true) => Hosts.InMemoryAsync(input, endInput);
}

/// <summary>Faults of trimming and of exiting show only in the published program.</summary>
public sealed class PublishedProtocolTests : ProtocolTests
{
    protected override Task<Outcome> ServeAsync(byte[] input, bool endInput = true) =>
        Hosts.PublishedAsync(["serve"], input, endInput);
}

/// <summary>JSON is written here with single quotes.</summary>
public abstract partial class ProtocolTests
{
    protected const string Info = "{'jsonrpc':'2.0','id':1,'method':'server/info'}";

    private const string Notice = "{'jsonrpc':'2.0','method':'server/info'}";
    private const string Now = "'now':'2026-03-04T10:00:00'";

    [Fact]
    public async Task The_manuals_examples_hold()
    {
        var page = Path.Combine(Checkout.Root, "docs", "protocol.md");
        var examples = Example().Matches(await File.ReadAllTextAsync(page, TestContext.Current.CancellationToken));
        var outcome = await ServeAsync(string.Concat(
            examples.Select(example => Request(example.Groups["method"].Value, example.Groups["params"].Value))));
        using var server = Server.Create(Stream.Null, Stream.Null, TextWriter.Null);
        Assert.Equal(server.MethodNames.Order(), examples.Select(example => example.Groups["method"].Value).Distinct().Order());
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
    public async Task Occurrences(string parameters, string expected)
    {
        var reply = await AskAsync("cron/occurrences", $"{{'after':'2026-03-04T10:00:00',{parameters}}}");
        Assert.Equal(Json(expected), reply["result"]!.ToJsonString());
    }

    [Theory]
    [InlineData("cron/occurrences", "{'rule':'* * FIR','after':'2026-03-04T10:00:00','count':1}", 1, "FIR")]
    [InlineData("cron/occurrences", "{'rule':null}", -32602, "\"rule\" is missing")]
    [InlineData("cron/occurrences", "{'rule':5}", -32602, "\"rule\" has the wrong type")]
    [InlineData("cron/occurrences", "{'rule':'* * *','after':'today','count':1}", -32602, "after")]
    [InlineData("cron/occurrences", "{'rule':'* * *','after':'2026-03-04T10:00:00','count':-1}", -32602, "count")]
    [InlineData("cron/occurrences", "{'rule':'* * *','after':'2026-03-04T10:00:00','count':10001}", -32602, "10,000")]
    [InlineData("cron/occurrences", "{'rule':'* * *','after':'2026-03-04T10:00:00','count':1e99}", -32602, "count")]
    [InlineData("cron/occurrences", "[1]", -32602, "object")]
    [InlineData("cron/occurrences", "[]", -32602, "object")]
    [InlineData("task/complete", $"[{{{Now},'entry':{{'cron':'* * *'}}}}]", -32602, "object")]
    [InlineData("task/complete", $"{{{Now},'entry':{{'cron':5}}}}", -32602, "\"entry.cron\" has the wrong type")]
    [InlineData("tasks/habits", $"{{{Now},'tasks':[{{'slack':'x'}}]}}", -32602, "\"tasks[0].slack\" has the wrong type")]
    [InlineData("cron/days", "{'rule':'* * *','first':9,'last':1}", -32602, "last")]
    [InlineData("task/complete", $"{{{Now}}}", -32602, "entry")]
    [InlineData("task/complete", $"{{{Now},'entry':{{}}}}", 1, "no rule")]
    [InlineData("task/complete", $"{{{Now},'entry':{{'cron':'@hourly','zone':'UTC'}},'offsets':[null]}}", -32602, "offsets")]
    [InlineData(
        "task/complete", $"{{{Now},'entry':{{'cron':'* * *','skip':'a'}},'calendars':[{{'name':'a','files':['']}}]}}", 1, "no such file")]
    [InlineData("tasks/check", $"{{{Now},'tasks':[],'calendars':[null]}}", -32602, "name")]
    [InlineData("tasks/check", $"{{{Now},'tasks':[null]}}", -32602, "entry")]
    [InlineData("cron/days", @"{'rule':'\ud800'}", -32602, "rule")]
    [InlineData("cron/days", @"{'\ud800':1}", -32602, "parameter")]
    [InlineData("server/info", "[1]", -32602, "no parameters")]
    [InlineData("no/such", "{}", -32601, "no/such")]
    [InlineData("$/cancelRequest", "{'id':[]}", -32601, "$/cancelRequest")]
    public async Task A_bad_request_gets_an_error_and_the_next_one_works(string method, string parameters, int code, string message)
    {
        var outcome = await ServeAsync(Request(method, parameters) + Request("server/info", "{}"));
        var error = outcome.Replies[0]["error"]!;
        Assert.Equal(code, (int)error["code"]!);
        Assert.Contains(message, (string)error["message"]!, StringComparison.Ordinal);
        Assert.DoesNotMatch(TypeName(), outcome.Output + outcome.Error);
        Assert.Equal(1, (int)outcome.Replies[1]["result"]!["protocol"]!);
    }

    [Theory]
    [InlineData("", "null -32700")]
    [InlineData("{bad", "null -32700")]
    [InlineData($"{Info} {Info}", "null -32700")]
    [InlineData($"[{Info},{{'jsonrpc'", "null -32700")]
    [InlineData("5", "null -32600")]
    [InlineData("null", "null -32600")]
    [InlineData("'server/info'", "null -32600")]
    [InlineData("{}", "null -32600")]
    [InlineData("[]", "null -32600")]
    [InlineData("{'id':7,'method':'server/info'}", "7 -32600")]
    [InlineData("{'jsonrpc':'1.0','id':7,'method':'server/info'}", "7 -32600")]
    [InlineData("{'jsonrpc':2.0,'id':7,'method':'server/info'}", "7 -32600")]
    [InlineData("{'jsonrpc':'2.0','id':7}", "7 -32600")]
    [InlineData("{'jsonrpc':'2.0','id':7,'result':1}", "7 -32600")]
    [InlineData("{'jsonrpc':'2.0','method':1,'params':'bar'}", "null -32600")]
    [InlineData("{'jsonrpc':'2.0','id':7,'method':null}", "7 -32600")]
    [InlineData(@"{'jsonrpc':'2.0','id':7,'method':'\ud800'}", "7 -32600")]
    [InlineData("{'jsonrpc':'2.0','id':7,'method':'server/info','params':null}", "7 -32600")]
    [InlineData("{'jsonrpc':'2.0','id':7,'method':'server/info','params':5}", "7 -32600")]
    [InlineData("{'jsonrpc':'2.0','id':true,'method':'server/info'}", "null -32600")]
    [InlineData("{'jsonrpc':'2.0','id':[1],'method':'server/info'}", "null -32600")]
    [InlineData("{'jsonrpc':'2.0','id':{},'method':'server/info'}", "null -32600")]
    [InlineData("{'jsonrpc':'2.0','id':7,'method':'task/complete'}", "7 -32602")]
    [InlineData("{'jsonrpc':'2.0','id':null,'method':'server/info'}", "null ok")]
    [InlineData("{'jsonrpc':'2.0','id':'a','method':'server/info','traceparent':5}", "'a' ok")]
    [InlineData("{'jsonrpc':'2.0','id':1.50,'method':'server/info'}", "1.50 ok")]
    [InlineData("{'jsonrpc':'2.0','id':-1e999,'method':'no/such'}", "-1e999 -32601")]
    [InlineData("[1,[]]", "[null -32600,null -32600]")]
    [InlineData($"[{Info}]", "[1 ok]")]
    [InlineData($"[{Notice},{Info},{{}},{{'jsonrpc':'2.0','id':2,'method':'x'}},{Notice}]", "[1 ok,null -32600,2 -32601]")]
    [InlineData(Notice, null)]
    [InlineData("{'jsonrpc':'2.0','method':'no/such'}", null)]
    [InlineData($"[{Notice},{Notice}]", null)]
    public async Task A_whole_frame_gets_the_reply_that_json_rpc_asks_for(string body, string? expected)
    {
        var outcome = await ServeAsync(Frame(Info) + Frame(body) + Frame(Info));
        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Error));
        Assert.Equal(expected is null ? ["1 ok", "1 ok"] : ["1 ok", Json(expected), "1 ok"], outcome.Replies.Select(Summary));
        Assert.DoesNotMatch(TypeName(), outcome.Output);
    }

    [Fact]
    public async Task Bytes_that_are_not_utf8_are_a_parse_error()
    {
        var input = Encoding.UTF8.GetBytes(Request("cron/days", "{'rule':'?'}") + Frame(Info));
        input.AsSpan().Replace((byte)'?', (byte)0xFF);
        Assert.Equal(["null -32700", "1 ok"], (await ServeAsync(input)).Replies.Select(Summary));
    }

    [Theory]
    [InlineData("content-length:")]
    [InlineData("CONTENT-LENGTH:")]
    [InlineData("content-type: application/vscode-jsonrpc; charset=utf8\r\nContent-length:")]
    public async Task Header_names_come_in_any_case(string name)
    {
        var outcome = await ServeAsync(Frame(Info).Replace("Content-Length:", name, StringComparison.Ordinal));
        Assert.Equal("1 ok", Summary(Assert.Single(outcome.Replies)));
    }

    [Theory]
    [InlineData("hello\n", "not a header")]
    [InlineData("{\"jsonrpc\":\"2.0\"}", "not a header")]
    [InlineData("Content-Type: text/plain\r\n\r\n", "no Content-Length")]
    [InlineData("Content-Length: -5\r\n\r\n", "not a Content-Length")]
    [InlineData("Content-Length: 1048577\r\n\r\n", "1 MiB")]
    [InlineData("Content-Length: 99999999999999999999999\r\n\r\n", "1 MiB")]
    public async Task A_broken_frame_ends_the_server_although_its_input_stays_open(string input, string cause)
    {
        var outcome = await ServeAsync(Request("server/info", "{}") + input, endInput: false);
        Assert.Equal((1, 1), (outcome.ExitCode, outcome.Replies.Length));
        Assert.Contains(cause, Assert.Single(outcome.Error.TrimEnd().Split('\n')), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Content-Length: 5")]
    [InlineData("Content-Length: 5\r\n\r\n{}")]
    public async Task Input_that_ends_within_a_frame_is_a_broken_frame(string input)
    {
        var outcome = await ServeAsync(Frame(Info) + input);
        Assert.Equal((1, 1), (outcome.ExitCode, outcome.Replies.Length));
        Assert.Contains("in the middle of a message", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_message_just_within_the_limit_is_read()
    {
        var rule = new string('x', (1 << 20) - 200);
        var reply = await AskAsync("cron/occurrences", $"{{'rule':'{rule}','after':'2026-03-04T10:00:00','count':1}}");
        Assert.Contains("1,024", (string)reply["error"]!["message"]!, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_batch_stops_at_the_limit_of_one_answer()
    {
        var tasks = string.Join(',', Enumerable.Repeat("{'entry':{'cron':'* * *'}}", 12));
        var reply = await AskAsync("tasks/project", $"{{{Now},'first':740000,'last':740999,'tasks':[{tasks}]}}");
        var answers = reply["result"]!.AsArray();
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
                "BEGIN:VEVENT", "UID:a", "DTSTART:20200307", "DURATION:P2D",
                "RRULE:FREQ=WEEKLY;BYDAY=SA;UNTIL=20300101", "EXDATE:20260314", "END:VEVENT",
                "BEGIN:VEVENT", "UID:a", "RECURRENCE-ID:20260321", "DTSTART:20260309", "END:VEVENT",
                "END:VCALENDAR"], TestContext.Current.CancellationToken);
            var calendars = $"'calendars':[{{'name':'a','files':[{JsonValue.Create(path).ToJsonString()}]}}]";
            var reply = await AskAsync("task/complete", $"{{{Now},'entry':{{'cron':'* * *','skip':'a'}},{calendars}}}");
            Assert.Equal("2026-03-10", (string)reply["result"]!["anchor"]!);
        }
        finally
        {
            File.Delete(path);
        }
    }

    protected static string Body(string method, string parameters) =>
        $"{{'jsonrpc':'2.0','id':1,'method':'{method}','params':{parameters}}}";

    protected static string Batch(IEnumerable<string> bodies) => $"[{string.Join(',', bodies)}]";

    protected static string Frame(string body) => $"Content-Length: {Encoding.UTF8.GetByteCount(body)}\r\n\r\n{Json(body)}";

    /// <summary>A reply's id, then its error code or "ok".</summary>
    protected static string Summary(JsonNode? reply)
    {
        if (reply is JsonArray batch)
        {
            return Batch(batch.Select(Summary));
        }

        Assert.Equal(["jsonrpc", "id", reply!["error"] is null ? "result" : "error"], reply.AsObject().Select(member => member.Key));
        return $"{reply["id"]?.ToJsonString() ?? "null"} {reply["error"]?["code"] ?? "ok"}";
    }

    protected abstract Task<Outcome> ServeAsync(byte[] input, bool endInput = true);

    protected Task<Outcome> ServeAsync(string input, bool endInput = true) => ServeAsync(Encoding.UTF8.GetBytes(input), endInput);

    private static string Json(string text) => text.Replace('\'', '"');

    private static string Request(string method, string parameters) => Frame(Body(method, parameters));

    [GeneratedRegex(@"(?i:stack|exception)|System\.|OrgCronBridge|Json[A-Z]|Int32")]
    private static partial Regex TypeName();

    [GeneratedRegex(
        @"^--> (?<method>\S+) (?<params>.*?)\n<-- (?<reply>.*?)\n(?=-->|```|\n)",
        RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Example();

    private async Task<JsonNode> AskAsync(string method, string parameters) =>
        Assert.Single((await ServeAsync(Request(method, parameters))).Replies);
}
