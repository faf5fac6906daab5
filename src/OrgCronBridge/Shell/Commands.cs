using System.CommandLine;
using System.Text.Json;
using Nerdbank.Streams;
using NodaTime.Text;
using OrgCronBridge.Core;
using OrgCronBridge.Core.English;
using OrgCronBridge.Core.Tasks;
using OrgCronBridge.Rpc;

namespace OrgCronBridge.Shell;

/// <summary>The command line. Exit codes: 0 for an answer, 1 for a refused schedule, 2 for wrong usage.</summary>
internal static class Commands
{
    private const int Refused = 1;
    private const int WrongUsage = 2;
    private const int DefaultCount = 5;

    public static int Run(string[] args, TextWriter output, TextWriter error)
    {
        // Emacs is waiting for this one, which needs no parser.
        if (args is ["serve"])
        {
            return Serve(error);
        }

        var serve = new Command("serve", "Answer JSON-RPC requests on standard input and output. Emacs starts this.");
        serve.SetAction(_ => Serve(error));
        var root = new RootCommand("Works out the dates of Org tasks that repeat by a cron rule.") { Next(output, error), Explain(output, error), serve };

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

    private static Command Next(TextWriter output, TextWriter error)
    {
        var count = new Option<int>("--count") { Description = "How many to print.", HelpName = "N", DefaultValueFactory = _ => DefaultCount };
        var json = new Option<bool>("--json") { Description = "Print a JSON array of times like 2026-03-06T09:00:00." };
        return ScheduleCommand(new("next", "Print the next occurrences of a schedule.") { count, json }, error, (parsed, _, schedule) =>
        {
            if (parsed.GetValue(count) is < 0 or > Limits.Occurrences)
            {
                throw new RefusalException($"--count: use 0 to the limit of {Limits.Occurrences:N0}");
            }

            var occurrences = Projection.FromNow(schedule).Take(parsed.GetValue(count)).ToList();
            if (parsed.GetValue(json))
            {
                output.WriteLine(JsonSerializer.Serialize([.. occurrences.Select(next => Parameters.Format(next.At))], WireJson.Default.StringArray));
                return;
            }

            var pattern = LocalDateTimePattern.CreateWithInvariantCulture(occurrences.Exists(next => next.At.Second != 0) ? "uuuu-MM-dd ddd HH:mm:ss" : "uuuu-MM-dd ddd HH:mm");
            var datePattern = LocalDatePattern.CreateWithInvariantCulture("uuuu-MM-dd ddd");
            output.Write(string.Concat(occurrences.Select(next => (next.HasTime ? pattern.Format(next.At) : datePattern.Format(next.Day)) + output.NewLine)));
        });
    }

    private static Command Explain(TextWriter output, TextWriter error) =>
        ScheduleCommand(new("explain", "Say in English what a schedule means."), error, (_, entry, schedule) =>
        {
            // Refuses a schedule that can never occur.
            Completion.Of(schedule);
            var (summary, details, hint) = Meaning.Of(entry, schedule, schedule.Tracks[0]);
            output.WriteLine(string.Join(output.NewLine + "  ", details.Prepend(summary)));
            if (hint is not null)
            {
                output.WriteLine($"{hint} Here, that is --day-and.");
            }
        });

    private static Command ScheduleCommand(Command command, TextWriter error, Action<ParseResult, Entry, Schedule> answer)
    {
        var flags = new ScheduleFlags(command);
        command.SetAction(parsed =>
        {
            try
            {
                var entry = flags.ReadEntry(parsed);
                answer(parsed, entry, new Schedule(entry, flags.ReadSituation(parsed)));
                return 0;
            }
            catch (RefusalException refused)
            {
                var flag = flags.NameOf(refused.Refusal.Field);
                error.WriteLine($"org-cron-bridge: {(flag is null ? "" : $"{flag}: ")}{refused.Message}");
                return Refused;
            }
        });
        return command;
    }
}
