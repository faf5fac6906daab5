using System.CommandLine;
using OrgCronBridge.Core;
using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Shell;

/// <summary>The flags that stand for <c>org-repeat-by-cron-calendars</c>.</summary>
internal sealed class CalendarFlags
{
    private readonly Option<string[]> calendars = new("--calendar")
    {
        Description = "A text or .ics file of days off, for --skip to name. Repeatable.",
        HelpName = "NAME=FILE",
    };

    public IEnumerable<Option> Options => [calendars];

    /// <summary>Gives the days of a named calendar, or null if there is none.</summary>
    public Func<string, DaysOff?> Read(ParseResult parsed)
    {
        var files = new CalendarFiles();
        var paths = (parsed.GetValue(calendars) ?? [])
            .Select(calendar => calendar.Split('=', 2) is [var name, var path]
                ? (Name: name, Path: path)
                : throw new RefusalException("--calendar: use NAME=FILE"))
            .ToLookup(calendar => calendar.Name, calendar => calendar.Path, StringComparer.OrdinalIgnoreCase);
        return name => paths.Contains(name) ? DaysOff.Union([.. paths[name].Select(files.Read)]) : null;
    }
}
