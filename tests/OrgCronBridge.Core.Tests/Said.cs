using System.Text.RegularExpressions;
using CsCheck;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Rules;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Tests;

/// <summary>Short ways to get at what a rule says, without an entry around it.</summary>
internal static partial class Said
{
    public static LocalDate Today => Given.Day(Given.Now);

    public static Gen<T> OneOf<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(index => choices[index]);

    /// <summary>The lines of a table, each cut at its first bar.</summary>
    public static TheoryData<string, string> Rows(string table) => [.. table.Split('\n', StringSplitOptions.RemoveEmptyEntries)
        .Select(line => line.Split('|', 2, StringSplitOptions.TrimEntries))
        .Select(cells => (cells[0], cells[1]))];

    public static Rule Rule(string text) => RuleReader.Read(text).OrRefuse();

    /// <summary>The occurrences from a time on. That day counts for a date, and that minute for a time.</summary>
    public static IEnumerable<Occurrence> From(
        this Rule rule, LocalDateTime from, Occurrence? start = null, WorkingDays? workingDays = null, LocalDate? last = null)
    {
        workingDays ??= WorkingDays.MondayToFriday;
        start ??= rule.Pattern.NeedsStart ? rule.Pattern.StartFrom(from, new(null, workingDays, new())) : null;
        Series series = new(new(rule.Pattern) { Start = start, WorkingDays = workingDays }, new());
        return series.All(new(from.Date.JustBefore(), from.JustBefore()), last);
    }

    /// <summary>As many occurrences as <paramref name="expected"/> lists, in its form. This year's have no year.</summary>
    public static string Like(this IEnumerable<Occurrence> occurrences, string expected) => string.Join(", ", occurrences
        .Select(next => (next.Day.Year == Today.Year ? "" : $"{next.Day.Year}-")
            + next.At.ToString(next.HasTime ? "MM-dd HH:mm" : "MM-dd", null))
        .Append("end")
        .Take(expected.Split(',').Length));

    /// <summary>The rules that a refusal offers.</summary>
    public static string[] Suggestions(Refusal refusal) =>
        [.. Offer().Match(refusal.Message).Groups["rule"].Captures.Select(rule => rule.Value)];

    [GeneratedRegex("""; write (?:something like )?(?:"(?<rule>[^"]*)"(?:, | or )?)+$""")]
    private static partial Regex Offer();
}
