using System.CommandLine;
using OrgCronBridge.Core;
using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Files;

namespace OrgCronBridge.Shell;

/// <summary>The flags that stand for <c>org-repeat-by-cron-calendars</c>.</summary>
internal sealed class CalendarFlags
{
    private readonly Option<string[]> calendars =
        Repeatable("--calendar", "NAME=FILE", "An .ics, text, CSV or Org file, for --skip or a rule to name.");

    private readonly Option<string[]> only = Repeatable("--only", "WORD", "Take only a file's days that have this word.");
    private readonly Option<string[]> except = Repeatable("--except", "WORD", "Leave out a file's days that have this word.");
    private readonly Option<string[]> working = Repeatable("--working", "WORD", "A file's days that have this word are worked.");

    public IEnumerable<Option> Options => [calendars, .. WordOptions];

    /// <summary>The flags that stand for <c>:only</c>, <c>:except</c> and <c>:working</c>.</summary>
    public IEnumerable<Option> WordOptions => [only, except, working];

    public WordFilter ReadWords(ParseResult parsed) =>
        new(parsed.GetValue(only) ?? [], parsed.GetValue(except) ?? [], parsed.GetValue(working) ?? []);

    /// <summary>Gives the days of a named calendar, or null if there is none.</summary>
    public Func<string, DaysOff?> Read(ParseResult parsed, SearchBudget budget, CalendarUse use)
    {
        var files = new RequestFiles(new CalendarFiles(), budget);
        var words = ReadWords(parsed);
        var named = (parsed.GetValue(calendars) ?? [])
            .Select(SplitNameAndPath)
            .GroupBy(calendar => calendar.Name, calendar => calendar.Path, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(paths => paths.Key, paths => new Lazy<DaysOff>(() => Union(paths)), StringComparer.OrdinalIgnoreCase);
        return named.Count > 0 || words.IsEmpty
            ? name => named.GetValueOrDefault(name)?.Value
            : throw new RefusalException(
                "--only, --except and --working choose among the days of a --calendar; for days off, use --skip");

        DaysOff Union(IEnumerable<string> paths) =>
            DaysOff.Union(files.Read(paths.Select(path => new ChosenFile(path, new(words) { Use = use }))));
    }

    private static (string Name, string Path) SplitNameAndPath(string calendar) =>
        calendar.Split('=', 2) is [var name, var path] && name != ""
            ? (name, path)
            : throw new RefusalException("--calendar: use NAME=FILE");

    private static Option<string[]> Repeatable(string name, string placeholder, string description) =>
        new(name) { Description = $"{description} Repeatable.", HelpName = placeholder };
}
