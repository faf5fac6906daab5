using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Rules;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Core.Tasks.RuleChanges;

/// <summary>Says in a rule what an entry's interval, repeater or diary sexp says.</summary>
public static class EquivalentRule
{
    /// <param name="dateStyle">Emacs's <c>calendar-date-style</c>, which orders the arguments of a sexp.</param>
    /// <returns>Null if there is nothing that we can put into words and read back.</returns>
    public static string? For(Entry entry, string? dateStyle, LocalDate today)
    {
        var values = new EntryValues(entry);
        if (ForInterval(values) is { } interval)
        {
            return interval;
        }

        string?[] candidates =
        [
            ForStamp(entry.Scheduled, values.ScheduledRepeater, dateStyle),
            ForStamp(entry.Deadline, values.DeadlineRepeater, dateStyle),
            ForStamp(entry.Event, values.EventRepeater, dateStyle),
        ];
        return candidates.FirstOrDefault(text => text is not null && IsReadable(text, today));
    }

    /// <summary>REPEAT_INTERVAL as a rule, or null if the entry has none that can be read.</summary>
    internal static string? ForInterval(EntryValues values) =>
        values.Interval is { Refusal: null } interval ? new Repeater(RepeaterKind.PastNow, interval.OrRefuse()).InWords() : null;

    private static string? ForStamp(string? stamp, Repeater? repeater, string? dateStyle) =>
        DiarySexp.In(stamp) is { Function: not null } sexp ? DiaryWords.Of(sexp, dateStyle) : repeater?.InWords();

    private static bool IsReadable(string text, LocalDate today) =>
        Phrase.Read(text, today).OrNull() is { } phrase && RuleReader.Read(phrase.Rule).Refusal is null;
}
