using System.CommandLine;
using Nerdbank.Streams;
using OrgCronBridge.Rpc;

namespace OrgCronBridge.Shell;

/// <summary>The command line. Exit codes: 0 for an answer, 1 for a refused schedule, 2 for wrong usage.</summary>
internal static class Commands
{
    public const int Refused = 1;
    private const int WrongUsage = 2;

    public static int Run(string[] args, TextWriter output, TextWriter error)
    {
        // Emacs is waiting for this one, which needs no parser.
        if (args is ["serve"])
        {
            return Serve(error);
        }

        var serve = new Command("serve", "Answer JSON-RPC requests on standard input and output. Emacs starts this.");
        serve.SetAction(_ => Serve(error));
        var root = new RootCommand("Works out the dates of Org tasks that repeat by a cron rule.")
        {
            ScheduleCommands.Next(output, error),
            ScheduleCommands.Explain(output, error),
            new DaysOffCommand(output, error).Create(),
            serve,
        };

        // Without this, @daily would name a file of arguments.
        var parsed = root.Parse(args, new() { ResponseFileTokenReplacer = null });
        if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            error.WriteLine($"org-cron-bridge: {parsed.Errors[0].Message}");
            error.WriteLine("Put the rule in quotes, as in: org-cron-bridge next '0 9 * * MON'. See org-cron-bridge --help.");
            return WrongUsage;
        }

        return parsed.Invoke(new() { Output = output, Error = error });
    }

    private static int Serve(TextWriter log) =>
        Server.RunAsync(FullDuplexStream.Splice(Console.OpenStandardInput(), Console.OpenStandardOutput()), log).GetAwaiter().GetResult();
}
