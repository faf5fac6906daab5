using CsCheck;
using NodaTime.Text;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;

namespace OrgCronBridge.Core.Tests;

/// <summary>Short ways to write the inputs of tests.</summary>
internal static class Given
{
    /// <summary>A Wednesday.</summary>
    public const string Now = "2026-03-04 10:00";

    public static LocalDateTime Time(string text) =>
        LocalDateTimePattern.GeneralIso.Parse(text.Replace(' ', 'T') + "0000-00-00T00:00:00"[text.Length..]).Value;

    public static LocalDate Day(string text) => Time(text).Date;

    public static string Text(LocalDateTime time) =>
        time.ToString(time.Second != 0 ? "uuuu-MM-dd HH:mm:ss" : time.TimeOfDay != default ? "uuuu-MM-dd HH:mm" : "uuuu-MM-dd", null);

    public static Situation At(string now = Now, string zone = "UTC") =>
        new(Time(now), Day(now)) { LocalZone = () => DateTimeZoneProviders.Tzdb[zone] };

    public static Change Complete(Entry entry, string now = Now, string zone = "UTC") => Completion.Of(new(entry, At(now, zone)));

    public static Entry After(this Entry entry, Change change) => change.AppliedTo(entry);

    /// <summary>An entry with times of completion in 2026, such as <c>03-04 09:00</c>. Commas separate the lines of the log.</summary>
    public static Entry Logged(Entry entry, string? lastRepeat, string? log) => entry with
    {
        LastRepeat = lastRepeat is null ? null : $"[2026-{lastRepeat}]",
        Log = log is null ? null : string.Join('\n', log.Split(',').Select(line => $"[2026-{line}]")),
    };

    public static Gen<string> Pick(params string[] choices) => Gen.Int[0, choices.Length - 1].Select(index => choices[index]);

    /// <summary>Runs a property that allows refusals, and so would also hold if every case were refused.</summary>
    /// <param name="percentRead">The least share of the cases that must be read. It is a little under what is.</param>
    /// <param name="check">Says whether the case was read.</param>
    public static void ForAll<T>(this Gen<T> cases, int count, int percentRead, Func<T, bool> check)
    {
        var (read, tried) = (0L, 0L);
        cases.ForAll(count, value =>
        {
            read += check(value) ? 1 : 0;
            tried++;
        });
        Assert.True(read * 100 >= tried * percentRead, $"only {read * 100 / tried}% of the cases were read");
    }

    /// <summary>Runs a property on the same cases every time.</summary>
    public static void ForAll<T>(this Gen<T> cases, int count, Action<T> check)
    {
        foreach (var (index, value) in cases.Samples(seed: 2026, count).Index())
        {
            try
            {
                check(value);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Case {index} failed: {value}", failure);
            }
        }
    }

    /// <summary>The same cases every time. PROPERTY_SCALE=1000 makes a long run.</summary>
    /// <remarks>CsCheck's own <c>Sample</c> takes a seed for its first case only.</remarks>
    public static IEnumerable<T> Samples<T>(this Gen<T> cases, uint seed, int count)
    {
        var random = new PCG(1, seed);
        var scale = int.TryParse(Environment.GetEnvironmentVariable("PROPERTY_SCALE"), out var factor) ? factor : 1;
        for (var i = 0L; i < (long)count * scale; i++)
        {
            yield return cases.Generate(random, null, out _);
        }
    }
}
