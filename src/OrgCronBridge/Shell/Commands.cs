using System.CommandLine;
using System.CommandLine.Help;
using OrgCronBridge.Rpc;

namespace OrgCronBridge.Shell;

/// <summary>The command line.</summary>
internal static class Commands
{
    private const string Spellings = """
        A rule goes in quotes, in any of three spellings:
          English  org-cron-bridge next 'every other Tuesday at 10:30'
          cron     org-cron-bridge next '0 9 * * MON-FRI' --skip US
          RRULE    org-cron-bridge next 'FREQ=MONTHLY;BYDAY=-1FR'
        """;

    public static int Run(string[] args, TextWriter output, TextWriter error)
    {
        // Emacs is waiting for this one, which needs no parser.
        if (args is ["serve"])
        {
            return Serve(error);
        }

        var serve = new Command("serve", "Answer JSON-RPC requests on standard input and output. Emacs starts this.");
        serve.SetAction(_ => Serve(error));
        var root = new RootCommand("Works out the dates of Org tasks that repeat by a rule.")
        {
            ScheduleCommands.Next(output, error),
            ScheduleCommands.Explain(output, error),
            new DaysOffCommand(output, error).Create(),
            serve,
        };

        // Without this, @daily would name a file of arguments.
        var parsed = root.Parse(args, new() { ResponseFileTokenReplacer = null });
        var mistake = new UsageError(parsed, args);
        if (mistake.Exists)
        {
            Array.ForEach(mistake.Lines(), error.WriteLine);
            return ExitCode.WrongUsage;
        }

        var exitCode = parsed.Invoke(new() { Output = output, Error = error });
        if (parsed.Action is HelpAction && parsed.CommandResult.Command is RootCommand or { Arguments: [{ Name: "RULE" }] })
        {
            output.WriteLine(Spellings.ReplaceLineEndings(output.NewLine));
        }

        return exitCode;
    }

    private static int Serve(TextWriter log)
    {
        using var server = Server.Create(Console.OpenStandardInput(), Console.OpenStandardOutput(), log);
        return server.RunAsync().GetAwaiter().GetResult();
    }
}
