using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using Nerdbank.Streams;
using OrgCronBridge.Rpc;

namespace OrgCronBridge.Tests;

/// <summary>What a run of the program left behind.</summary>
public sealed record Outcome(int ExitCode, string Output, string Error)
{
    public JsonNode[] Replies => [.. Output
        .Split("Content-Length: ", StringSplitOptions.RemoveEmptyEntries)
        .Select(frame => JsonNode.Parse(frame.Split("\r\n\r\n")[1])!)];
}

/// <summary>The two ways to run the server. Each gives it some input, and ends that only if asked to.</summary>
internal static class Hosts
{
    // Only there to turn a hang into a failure.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    // scripts/test-dist names a script that runs another platform's program.
    private static string Program =>
        Environment.GetEnvironmentVariable("TEST_PROGRAM") ?? Path.Combine(Checkout.Root, "bin", "org-cron-bridge");

    /// <param name="step">How much processor time seems to pass between two looks at it.</param>
    public static async Task<Outcome> InMemoryAsync(byte[] input, bool endInput = true, TimeSpan step = default)
    {
        using var requests = new SimplexStream(resumeWriterThreshold: 1 << 23, pauseWriterThreshold: 1 << 24);
        using var replies = new MemoryStream();
        using var log = new StringWriter();
        await requests.WriteAsync(input);
        await requests.FlushAsync();
        if (endInput)
        {
            requests.CompleteWriting();
        }

        var time = TimeSpan.Zero;
        using var server = Server.Create(requests, replies, log, () => time += step);
        var exitCode = await server.RunAsync().WaitAsync(Patience);
        return new(exitCode, Encoding.UTF8.GetString(replies.ToArray()), log.ToString());
    }

    /// <summary>Runs bin/org-cron-bridge, which <c>make</c> must have built, or else TEST_PROGRAM.</summary>
    public static async Task<Outcome> PublishedAsync(
        string[] arguments, byte[]? input = null, bool endInput = true, string zone = "UTC")
    {
        using var process = Process.Start(new ProcessStartInfo(Program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["TZ"] = zone },
        })!;
        try
        {
            var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            await process.StandardInput.BaseStream.WriteAsync(input ?? []);
            await process.StandardInput.BaseStream.FlushAsync();
            if (endInput)
            {
                process.StandardInput.Close();
            }

            await process.WaitForExitAsync().WaitAsync(Patience);

            // Windows ends lines of text in its own way. Frames are the same everywhere.
            var text = arguments is ["serve"] ? await output : (await output).ReplaceLineEndings("\n");
            return new(process.ExitCode, text, (await error).ReplaceLineEndings("\n"));
        }
        finally
        {
            process.Kill();
        }
    }
}
