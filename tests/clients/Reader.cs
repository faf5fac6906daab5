using System.Diagnostics;
using OrgCronBridge.Tests;

namespace OrgCronBridge.Clients.Tests;

/// <summary>A library that calendars are built on, behind one of the small programs in <c>readers</c>.</summary>
/// <remarks>
/// Each takes the name of a calendar in which every SUMMARY ends with a day, such as 20280304. For each occurrence that starts
/// before about that day, it prints the summary, a tab, and the start: a date, a floating time, or a time in UTC.
/// </remarks>
internal sealed record Reader(string Name, params string[] Command)
{
    // ical.js never returns from some rules.
    private const string SecondsOfPatience = "300";

    /// <summary><c>make test-clients</c> puts them in place.</summary>
    public static Reader[] All { get; } =
    [
        new("ical.js", "env", "NODE_PATH=artifacts/clients/node_modules", "node", "tests/clients/readers/ical-js.mjs"),
        new("libical", "artifacts/clients/libical"),
        new("recurring-ical-events", "/usr/bin/python3", "tests/clients/readers/recurring-ical-events.py"),
    ];

    /// <returns>The starts of each summary's occurrences.</returns>
    public async Task<ILookup<string, string>> ExpandAsync(string calendarFile)
    {
        using var process = Process.Start(new ProcessStartInfo("timeout", [SecondsOfPatience, .. Command, calendarFile])
        {
            WorkingDirectory = Checkout.Root,
            RedirectStandardOutput = true,
        })!;
        var output = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, $"{Name} failed or hung on {calendarFile}");

        var rows = output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split('\t'));
        return rows.ToLookup(row => row[0], row => row[1]);
    }
}
