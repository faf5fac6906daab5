using System.Diagnostics;
using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Tests;

/// <summary>Has a real Emacs export some entries to iCalendar. EMACS says which Emacs, and so which Org.</summary>
/// <param name="Zone">Where that Emacs is.</param>
/// <param name="Format">The value of <c>org-icalendar-date-time-format</c>.</param>
/// <param name="ZoneName">The value of <c>org-icalendar-timezone</c>.</param>
/// <param name="Setup">Lisp for any other settings.</param>
internal sealed record EmacsExport(string Zone, string Format, string ZoneName, string Setup = "")
{
    public static readonly LocalDateTime Now = new(2026, 3, 4, 10, 0);

    private string Script => $"""
        (progn
          (require 'org-repeat-by-cron)
          (require 'ox-icalendar)
          (global-org-repeat-by-cron-mode)
          (advice-add 'org-current-time :override (lambda (&rest _) (org-time-string-to-time "{Now:uuuu-MM-dd HH:mm}")))
          (advice-add 'org-today :override (lambda () (time-to-days (org-current-time))))
          (setq org-icalendar-use-scheduled '(event-if-todo)
                org-icalendar-use-deadline '(event-if-todo)
                org-icalendar-date-time-format "{Format}"
                org-icalendar-timezone "{ZoneName}")
          {Setup}
          (find-file (getenv "FILE"))
          (org-icalendar-export-to-ics))
        """;

    /// <returns>The text of the calendar.</returns>
    public async Task<string> RunAsync(IEnumerable<(string Title, Entry Entry)> entries)
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            var file = Path.Combine(folder.FullName, "plan.org");
            await File.WriteAllTextAsync(file, string.Concat(entries.Select(item => OrgText(item.Title, item.Entry))));
            string[] arguments = ["-c", "exec ${EMACS:-emacs} -Q --batch -L elisp --eval \"$0\"", Script];
            using var emacs = Process.Start(new ProcessStartInfo("sh", arguments)
            {
                WorkingDirectory = Checkout.Root,
                RedirectStandardError = true,
                Environment = { ["TZ"] = Zone, ["FILE"] = file },
            })!;
            var messages = await emacs.StandardError.ReadToEndAsync();
            await emacs.WaitForExitAsync();
            Assert.True(emacs.ExitCode == 0, messages);
            return await File.ReadAllTextAsync(Path.ChangeExtension(file, "ics"));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string OrgText(string title, Entry entry)
    {
        var planning = Given(("SCHEDULED: ", entry.Scheduled), (" DEADLINE: ", entry.Deadline));
        var properties = Given(
            ("CRON", entry.Cron), ("ANCHOR", entry.Anchor), ("INTERVAL", entry.Interval), ("START", entry.Start),
            ("UNTIL", entry.Until), ("COUNT", entry.Count), ("SKIP", entry.Skip), ("SHIFT", entry.Shift), ("TZ", entry.Zone),
            ("DEADLINE", entry.DeadlineRule), ("DEADLINE_ANCHOR", entry.DeadlineAnchor), ("LEAD", entry.Lead),
            ("EXCEPT", entry.Except), ("ALSO", entry.Also));

        var planningLine = string.Concat(planning.Select(part => part.Name + part.Value));
        var drawer = string.Concat(properties.Select(property => $":REPEAT_{property.Name}: {property.Value}\n"));
        var head = entry.Event is null ? $"* TODO {title}\n{planningLine}" : $"* {title}";
        return $"{head}\n:PROPERTIES:\n{drawer}:END:\n{entry.Event}\n";
    }

    private static IEnumerable<(string Name, string? Value)> Given(params (string Name, string? Value)[] parts) =>
        parts.Where(part => part.Value is not null);
}
