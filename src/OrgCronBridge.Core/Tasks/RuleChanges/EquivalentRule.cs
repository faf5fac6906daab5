using System.Text.RegularExpressions;
using OrgCronBridge.Core.Cron;
using OrgCronBridge.Core.English;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Rules;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Tasks.RuleChanges;

/// <summary>Says in a rule what an entry's interval, repeater or diary sexp says. The sexp is only matched, never run.</summary>
public static partial class EquivalentRule
{
    /// <param name="dateStyle">Emacs's <c>calendar-date-style</c>, which orders the arguments of a sexp.</param>
    /// <returns>Null if there is nothing that we can put into words and read back.</returns>
    public static string? For(Entry entry, string? dateStyle, LocalDate today) => ForInterval(entry)
        ?? new[] { entry.Scheduled, entry.Deadline, entry.Event }.OfType<string>()
            .Select(stamp => Sexp().Match(stamp) is { Success: true } sexp ? FromSexp(sexp, dateStyle) : Repeater.In(stamp)?.InWords())
            .FirstOrDefault(text => text is not null && IsReadable(text, today));

    /// <summary>REPEAT_INTERVAL as a rule, or null if the entry has none that can be read.</summary>
    internal static string? ForInterval(Entry entry) => RepeatInterval.Parse(entry.Interval ?? "") is { Refusal: null } interval
        ? new Repeater(RepeaterKind.PastNow, interval.OrRefuse()).InWords()
        : null;

    private static bool IsReadable(string text, LocalDate today) =>
        Phrase.Read(text, today).OrNull() is { } phrase && RuleReader.Read(phrase.Rule).Refusal is null;

    private static string? FromSexp(Match sexp, string? dateStyle)
    {
        string[] arguments = [.. sexp.Groups["argument"].Captures.Select(argument => argument.Value)];
        return (sexp.Groups["name"].Value, arguments) switch
        {
            ("diary-cron-date" or "org-repeat-by-cron-diary", [['"', .. var rule, '"'], ..]) => rule,
            ("diary-float", [var months, var weekday, var n]) => Float(Months(months), Number(weekday), Number(n)),
            ("diary-cyclic", [var days, .. var date]) => Cyclic(days, InOrder(date, dateStyle)),
            ("org-cyclic", [var days, .. var date]) => Cyclic(days, InOrder(date, "iso")),
            ("diary-anniversary", [_, _] or [_, _, _]) => DayOfMonths(InOrder(arguments, dateStyle)),
            ("org-anniversary", _) => DayOfMonths(InOrder(arguments, "iso")),
            ("diary-date", _) when InOrder(arguments, dateStyle) is ("t", _, _) date => DayOfMonths(date),
            ("org-date", ["t", _, _]) => DayOfMonths(InOrder(arguments, "iso")),
            _ => null,
        };
    }

    private static string? Float(string? months, int? weekday, int? n)
    {
        var position = n is >= -5 and <= 5 and not 0 ? DayWords.Position(n.Value) : null;
        return (months, weekday, position) is (not null, >= 0 and <= 6, not null)
            ? $"the {position} {Field.WeekdayNames[weekday!.Value]} of {months}"
            : null;
    }

    private static string? Cyclic(string days, (string Year, string Month, string Day)? start) =>
        start is var (year, month, day) ? $"every {days} days starting {Number(year):0000}-{Number(month):00}-{Number(day):00}" : null;

    // A diary has no 31st in a short month, whereas the words would take its last day.
    private static string? DayOfMonths((string Year, string Month, string Day)? date) =>
        date is var (_, month, dayText) && Months(month) is { } months && Number(dayText) is { } day
        && (day <= 28 || Number(month) is > 0 and not 2)
            ? $"the {Words.Ordinal(day)} of {months}"
            : null;

    private static (string Year, string Month, string Day)? InOrder(string[] date, string? style) => (date, style) switch
    {
        ([var year, var month, var day], "iso") => (year, month, day),
        ([var day, var month, .. var year], "european") when year.Length <= 1 => (year.FirstOrDefault("t"), month, day),
        ([var month, var day, .. var year], _) when year.Length <= 1 => (year.FirstOrDefault("t"), month, day),
        _ => null,
    };

    private static string? Months(string argument)
    {
        if (argument == "t")
        {
            return "every month";
        }

        var numbers = argument.Trim('\'', '(', ')').Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Number).ToList();
        return numbers.Count > 0 && numbers.TrueForAll(month => month is >= 1 and <= 12)
            ? Words.List(numbers.Select(month => Field.MonthNames[month!.Value - 1]))
            : null;
    }

    private static int? Number(string text) => text.Length <= 4 && Integer().IsMatch(text) ? DateText.Number(text) : null;

    [GeneratedRegex("""^[<&]?%%\((?<name>[a-z-]+)(?: +(?<argument>t|-?[0-9]+|'\([0-9 ]*\)|"[^"\\]*"))* *\)""")]
    private static partial Regex Sexp();

    [GeneratedRegex(@"^-?[0-9]+\z")]
    private static partial Regex Integer();
}
