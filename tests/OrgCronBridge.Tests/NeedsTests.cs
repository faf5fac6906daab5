using System.Text;
using System.Text.Json.Nodes;
using OrgCronBridge.Core;

namespace OrgCronBridge.Tests;

/// <summary>A client that sends <c>calendarNames</c>, and then whatever error 3 asks for. JSON has single quotes here.</summary>
public sealed class NeedsTests
{
    private const string Christmas = "{'cron':'25 DEC *','skip':'holidays'}";
    private const string Fridays = "{'cron':'* * FRI','skip':'holidays'}";
    private const string TooManyYears = "no date was found in 400 years of holidays";

    [Theory]
    [InlineData("{'cron':'* * FRI'}")]
    [InlineData("{'cron':'* * FRI','skip':'US 2026-03-06'}")]
    [InlineData("{'cron':'* * FRI','zone':'Asia/Tokyo'}")]
    [InlineData("{'cron':'* * FRI','skip':'unknown'}")]
    public async Task A_request_that_lacks_nothing_is_answered_at_once(string entry) =>
        Assert.Empty((await AskAsync("task/complete", $"'entry':{entry}")).Asked);

    [Theory]
    [InlineData("{'cron':'* * FRI','skip':'OFFICE, holidays'}", "{'calendars':['Office','holidays'],'years':[2026,2027]}")]
    [InlineData("{'cron':'0 9 * * *','zone':'Asia/Tokyo'}", "{'calendars':[],'years':[2026,2027],'offsets':true}")]
    [InlineData("{'cron':'* * FRI','skip':'office','shift':'up'}", "{'calendars':['Office'],'years':[]}")]
    public async Task One_reply_asks_for_all_that_is_lacking(string entry, string expected)
    {
        var (asked, _) = await AskAsync("task/complete", $"'entry':{entry}");
        Assert.Equal(expected.Replace('\'', '"'), Assert.Single(asked).ToJsonString());
    }

    [Fact]
    public async Task A_calendar_without_holidays_needs_no_more_years()
    {
        var (asked, reply) = await AskAsync("task/complete", "'entry':{'cron':'6 MAR *','skip':'office'}");
        Assert.Single(asked);
        Assert.Equal("2031-03-06", (string)reply["result"]!["anchor"]!);
    }

    [Fact]
    public async Task When_every_date_is_a_holiday_the_third_answer_is_final()
    {
        var (asked, reply) = await AskAsync("task/complete", $"'entry':{Christmas}");
        Assert.Equal(2, asked.Count);
        Assert.Equal(1, (int)reply["error"]!["code"]!);
    }

    [Fact]
    public async Task A_search_past_400_years_is_refused()
    {
        var (asked, reply) = await AskAsync("task/complete", $"'searchYears':1000,'entry':{Christmas}");
        Assert.Equal(400, asked[^1]["years"]!.AsArray().Count);
        Assert.Equal((1, TooManyYears), ((int)reply["error"]!["code"]!, (string)reply["error"]!["message"]!));
    }

    [Fact]
    public async Task A_batch_asks_once_for_all_of_its_tasks()
    {
        var (asked, reply) = await AskAsync(
            "tasks/check", Tasks("{'cron':'bad'}", Fridays, "{'cron':'0 9 * * *','zone':'UTC','skip':'office'}"));
        Assert.Equal(["holidays", "Office"], Assert.Single(asked)["calendars"]!.AsArray().GetValues<string>());
        Assert.Equal([true, false, false], reply["result"]!.AsArray().Select(answer => answer!["fault"] is not null));
    }

    [Fact]
    public async Task A_task_that_needs_centuries_is_answered_alone()
    {
        var before = await AskAsync("tasks/check", $"'searchYears':1000,{Tasks(Fridays, Christmas, Fridays)}");
        Assert.Single(before.Asked);
        Assert.Null(Assert.Single(before.Reply["result"]!.AsArray())!["fault"]);

        var itself = await AskAsync("tasks/check", $"'searchYears':1000,{Tasks(Christmas, Fridays)}");
        Assert.Equal(TooManyYears, (string)Assert.Single(itself.Reply["result"]!.AsArray())!["fault"]!["message"]!);
    }

    private static string Tasks(params string[] entries) =>
        $"'tasks':[{string.Join(',', entries.Select(entry => $"{{'entry':{entry}}}"))}]";

    private static async Task<(List<JsonNode> Asked, JsonNode Reply)> AskAsync(string method, string parameters)
    {
        var json = $"{{'now':'2026-03-04T10:00:00','calendarNames':['holidays','Office'],{parameters}}}";
        var request = JsonNode.Parse(json.Replace('\'', '"'))!;
        List<JsonNode> asked = [];
        while (true)
        {
            var body = $$"""{"jsonrpc":"2.0","id":1,"method":"{{method}}","params":{{request.ToJsonString()}}}""";
            var outcome = await Hosts.InMemoryAsync(Encoding.ASCII.GetBytes($"Content-Length: {body.Length}\r\n\r\n{body}"));
            var reply = Assert.Single(outcome.Replies);
            if ((int?)reply["error"]?["code"] != 3)
            {
                return (asked, reply);
            }

            var needs = reply["error"]!["data"]!;
            Assert.True(asked is [] || Items(needs).IsProperSupersetOf(Items(asked[^1])));
            asked.Add(needs);
            Supply(request, needs);
        }
    }

    private static HashSet<string> Items(JsonNode needs) =>
        [.. needs["calendars"]!.AsArray().Concat(needs["years"]!.AsArray()).Append(needs["offsets"]).OfType<JsonNode>()
            .Select(item => item.ToJsonString())];

    // "holidays" has Christmas Day, and "Office" has fixed dates.
    private static void Supply(JsonNode request, JsonNode needs)
    {
        var christmases = needs["years"]!.AsArray().GetValues<int>().Select(year => new LocalDate(year, 12, 25).Number());
        var calendars = needs["calendars"]!.AsArray().GetValues<string>().Select(name => name == "holidays"
            ? $$"""{"name":"holidays","holidays":[{{string.Join(',', christmases)}}]}"""
            : """{"name":"Office","dates":["2026-03-06","2027-03-06","2028-03-06","2029-03-06","2030-03-06"]}""");
        request["calendars"] = JsonNode.Parse($"[{string.Join(',', calendars)}]");
        request["years"] = needs["years"]!.DeepClone();
        request["offsets"] = needs["offsets"] is null ? null : JsonNode.Parse("[[0,3600]]");
    }
}
