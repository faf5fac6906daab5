using OrgCronBridge.Core.Calendars;
using OrgCronBridge.Core.Calendars.Places;
using OrgCronBridge.Core.Rules;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks.RuleChanges;

/// <summary>An entry's rule, zone, start, end and days off on one line, for the user to edit.</summary>
/// <remarks>A part is on the line only if it reads back the same. One that is not cannot be deleted there, and so stays.</remarks>
public static class ScheduleLine
{
    /// <param name="rule">The entry's rule, or what its repeater says.</param>
    public static string Of(Entry entry, string rule, LocalDate today)
    {
        if (Meaning(Phrase.Read(rule, today).OrNull()) is not { } meaning)
        {
            return rule;
        }

        var line = rule;
        foreach (var (clause, readsBack) in Clauses(entry))
        {
            // Only a semicolon sets a clause off from a rule that has one itself.
            string[] longer = [$"{line}, {clause}", $"{line}; {clause}"];
            line = Array.Find(longer, ReadsBack) ?? line;

            bool ReadsBack(string text) =>
                Phrase.Read(text, today).OrNull() is { } phrase && Meaning(phrase) == meaning && readsBack(phrase);
        }

        return line;
    }

    /// <summary>The entry without the parts that were offered on its line. What is typed gives those that are to stay.</summary>
    internal static Entry WithoutOffered(Entry entry, Phrase offered) => entry with
    {
        Start = offered.Start is null ? entry.Start : null,
        Until = offered.Until is null ? entry.Until : null,
        Count = offered.Count is null ? entry.Count : null,
        Zone = offered.Zone is null ? entry.Zone : null,
        Skip = offered.Skip is null ? entry.Skip : null,
    };

    internal static bool AreSameDaysOff(string? one, string? other) =>
        DayListParser.Items(one ?? "").SequenceEqual(DayListParser.Items(other ?? ""), StringComparer.OrdinalIgnoreCase);

    private static string? Meaning(Phrase? phrase) => phrase is null ? null : RuleReader.Read(phrase.Rule).OrNull()?.InWords();

    private static IEnumerable<(string Clause, Func<Phrase, bool> ReadsBack)> Clauses(Entry entry)
    {
        var values = new EntryValues(entry);
        if (EntryValues.IsGiven(entry.Zone))
        {
            yield return ($"{entry.Zone} time", phrase => phrase.Zone == entry.Zone);
        }

        if (values.Start?.OrNull() is { } start)
        {
            var time = start.TimeText is null ? "" : $" at {start.TimeText}";
            yield return ($"starting {DateText.Format(start.Day)}{time}", phrase => phrase.Start == start.Bare);
        }

        if (values.Until?.OrNull() is { Day: var last })
        {
            yield return ($"until {DateText.Format(last)}", phrase => phrase.Until == DateText.Format(last));
        }

        if (int.TryParse(TypedText.Bare(entry.Count ?? ""), out var count))
        {
            yield return (Words.Counted(count, "time"), phrase => phrase.Count == $"{count}");
        }

        if (DayListParser.Items(entry.Skip ?? "").ToList() is [_, ..] items)
        {
            yield return ($"except {string.Join(" and ", items.Select(InWords))}", phrase => AreSameDaysOff(phrase.Skip, entry.Skip));
        }
    }

    private static string InWords(string dayOff)
    {
        if (DateText.Opens(dayOff))
        {
            return dayOff.Replace("--", " to ", StringComparison.Ordinal);
        }

        if (KnownPlaces.Find(dayOff)?.Code == dayOff)
        {
            return $"{dayOff} holidays";
        }

        return $"\"{dayOff}\"";
    }
}
