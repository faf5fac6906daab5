using System.CommandLine;

namespace OrgCronBridge.Shell;

/// <summary>A message names a property or an option of Emacs as its cure. This adds the flag that does the same in the shell.</summary>
internal static class ShellNames
{
    private static readonly (string InEmacs, string Flag)[] Flags =
    [
        ("REPEAT_ALSO", "--also"),
        ("REPEAT_DAY_AND", "--day-and"),
        ("REPEAT_EXCEPT", "--cancel"),
        ("REPEAT_SHIFT", "--shift"),
        ("REPEAT_SKIP", "--skip"),
        ("REPEAT_START", "--start"),
        ("REPEAT_TZ", "--tz"),
        ("REPEAT_UNTIL", "--until"),
        (":except", "--except"),
        (":only", "--only"),
        (":working", "--working"),
        ("org-repeat-by-cron-calendars", "--calendar"),
        ("org-repeat-by-cron-days-off", "--days-off"),
    ];

    /// <summary>The message, and those flags of the command that stand for names in it.</summary>
    public static string AddedTo(string message, Command command)
    {
        string[] notes = [.. Flags
            .Where(name => message.Contains(name.InEmacs, StringComparison.Ordinal))
            .Where(name => command.Options.Any(option => option.Name == name.Flag))
            .Select(name => $"{name.InEmacs} is {name.Flag}")];
        return notes is [] ? message : $"{message} (in the shell, {string.Join(", and ", notes)})";
    }
}
