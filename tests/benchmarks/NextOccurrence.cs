using BenchmarkDotNet.Attributes;
using OrgCronBridge.Core;
using OrgCronBridge.Core.Cron;

namespace OrgCronBridge.Benchmarks;

/// <summary>The next occurrence of a parsed rule, from times spread over some years, against Cronos.</summary>
[MemoryDiagnoser]
public class NextOccurrence
{
    private const int Starts = 64;

    private static readonly LocalDateTime[] Times = [.. Enumerable.Range(0, Starts).Select(i => new LocalDateTime(2026, 1, 1, 0, 0).PlusMinutes(i * 33_331))];
    private static readonly DateTime[] UtcTimes = [.. Times.Select(time => time.InUtc().ToDateTimeUtc())];

    private CronRule ours = null!;
    private Cronos.CronExpression theirs = null!;

    [Params("*/15 * * * *", "0 9 * * MON-FRI", "0 0 1 1 *", "0 9 LW * *", "0 17 * * 5L", "0 9 * * MON#3", "0 0 13 * FRI", "0 0 29 2 MON")]
    public string Rule { get; set; } = "";

    [GlobalSetup]
    public void Parse() => (ours, theirs) = (CronRule.Parse(Rule, dayAnd: true).OrRefuse(), Cronos.CronExpression.Parse(Rule));

    [Benchmark(Baseline = true, OperationsPerInvoke = Starts)]
    public int WithCronos()
    {
        var found = 0;
        foreach (var time in UtcTimes)
        {
            found += theirs.GetNextOccurrence(time).HasValue ? 1 : 0;
        }

        return found;
    }

    [Benchmark(OperationsPerInvoke = Starts)]
    public int WithOrgCronBridge()
    {
        var found = 0;
        foreach (var time in Times)
        {
            found += ours.Next(time, WallTime.LastDay).HasValue ? 1 : 0;
        }

        return found;
    }
}
