using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using Nerdbank.Streams;
using OrgCronBridge.Rpc;

namespace OrgCronBridge.Tests;

/// <summary>What a run of the program left behind.</summary>
public sealed record Outcome(int ExitCode, string Output, string Error)
{
    public JsonNode[] Replies => [.. Output.Split("Content-Length: ", StringSplitOptions.RemoveEmptyEntries).Select(frame => JsonNode.Parse(frame.Split("\r\n\r\n")[1])!)];
}

/// <summary>The two ways to run the server. Each gives it some input, and ends that only if asked to.</summary>
internal static class Hosts
{
    // Only there to turn a hang into a failure.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    public static string Root { get; } = FindRoot(new(AppContext.BaseDirectory));

    public static async Task<Outcome> InMemoryAsync(string input, bool endInput)
    {
        using var requests = new SimplexStream(resumeWriterThreshold: 1 << 23, pauseWriterThreshold: 1 << 24);
        using var replies = new MemoryStream();
        using var log = new StringWriter();
        await requests.WriteAsync(Encoding.UTF8.GetBytes(input));
        await requests.FlushAsync();
        if (endInput)
        {
            requests.CompleteWriting();
        }

        var exitCode = await Server.RunAsync(FullDuplexStream.Splice(requests, replies), log).WaitAsync(Patience);
        return new(exitCode, Encoding.UTF8.GetString(replies.ToArray()), log.ToString());
    }

    /// <summary>Runs bin/org-cron-bridge, which <c>make</c> must have built.</summary>
    public static async Task<Outcome> PublishedAsync(string[] arguments, string input = "", bool endInput = true, string zone = "UTC")
    {
        using var process = Process.Start(new ProcessStartInfo(Path.Combine(Root, "bin", "org-cron-bridge"), arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["TZ"] = zone },
        })!;
        try
        {
            var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            await process.StandardInput.BaseStream.WriteAsync(Encoding.UTF8.GetBytes(input));
            await process.StandardInput.BaseStream.FlushAsync();
            if (endInput)
            {
                process.StandardInput.Close();
            }

            await process.WaitForExitAsync().WaitAsync(Patience);
            return new(process.ExitCode, await output, await error);
        }
        finally
        {
            process.Kill();
        }
    }

    private static string FindRoot(DirectoryInfo folder) => folder.GetFiles("OrgCronBridge.sln").Length > 0 ? folder.FullName : FindRoot(folder.Parent!);
}
