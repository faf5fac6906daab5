using System.CommandLine;
using System.Text.Json;
using NodaTime.Text;
using OrgCronBridge.Core;
using OrgCronBridge.Core.Scheduling;
using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Core.Tasks.Views;
using OrgCronBridge.Rpc;
using OrgCronBridge.Rpc.Requests;

namespace OrgCronBridge.Shell;

/// <summary>The commands that take a schedule.</summary>
internal static class ScheduleCommands
{
    private const int DefaultCount = 5;

    public static Command Next(TextWriter output, TextWriter error)
    {
        var count = new Option<int>("--count")
        {
            Description = "How many to print.",
            HelpName = "N",
            DefaultValueFactory = _ => DefaultCount,
        };
        var json = new Option<bool>("--json") { Description = "Print a JSON array of times like 2026-03-06T09:00:00." };
        var command = new Command("next", "Print the next occurrences of a schedule.") { count, json };
        return ScheduleCommand(command, error, (parsed, flags, schedule) =>
        {
            if (parsed.GetValue(count) is < 0 or > Limits.Occurrences)
            {
                throw new RefusalException($"--count: use 0 to the limit of {Limits.Occurrences:N0}");
            }

            var wanted = Math.Min(parsed.GetValue(count), schedule.Settings.Count ?? int.MaxValue);
            var occurrences = FutureDates.FromNow(schedule, flags.IncludesNow(parsed)).Take(wanted).ToList();
            var lines = parsed.GetValue(json) ? [AsJson(occurrences)] : AsLines(occurrences);
            output.Write(string.Concat(lines.Select(line => line + output.NewLine)));
            return occurrences is [.., var last] ? last.Day : null;
        });
    }

    public static Command Explain(TextWriter output, TextWriter error) =>
        ScheduleCommand(new("explain", "Say in English what a schedule means."), error, (parsed, _, schedule) =>
        {
            Completion.RefuseIfNeverOccurs(schedule);
            var (summary, details, hint) = Explanation.Of(schedule, schedule.Main);
            output.WriteLine(string.Join(output.NewLine + "  ", details.Prepend(summary)));
            if (hint is not null)
            {
                output.WriteLine(ShellNames.AddedTo(hint, parsed.CommandResult.Command));
            }

            return null;
        });

    private static string AsJson(List<Occurrence> occurrences) =>
        JsonSerializer.Serialize([.. occurrences.Select(next => IsoTime.Format(next.At))], WireJson.Default.StringArray);

    private static IEnumerable<string> AsLines(List<Occurrence> occurrences)
    {
        var seconds = occurrences.Exists(next => next.At.Second != 0) ? ":ss" : "";
        var times = LocalDateTimePattern.CreateWithInvariantCulture($"uuuu-MM-dd ddd HH:mm{seconds}");
        var dates = LocalDatePattern.CreateWithInvariantCulture("uuuu-MM-dd ddd");
        return occurrences.Select(next => next.HasTime ? times.Format(next.At) : dates.Format(next.Day));
    }

    /// <param name="answer">Prints the answer, and gives the last date in it.</param>
    private static Command ScheduleCommand(Command command, TextWriter error, Func<ParseResult, ScheduleFlags, Schedule, LocalDate?> answer)
    {
        var flags = new ScheduleFlags(command);
        command.SetAction(parsed =>
        {
            try
            {
                var situation = flags.ReadSituation(parsed);
                var schedule = new Schedule(flags.ReadEntry(parsed, situation), situation);
                var warnings = Warnings.Of(schedule, lastShown: answer(parsed, flags, schedule)).ToList();
                warnings.ForEach(warning => error.WriteLine($"org-cron-bridge: warning: {WithFlag(warning)}"));
                return ExitCode.Answered;
            }
            catch (RefusalException refused)
            {
                error.WriteLine($"org-cron-bridge: {WithFlag(refused.Refusal)}");
                return ExitCode.Refused;
            }
        });
        return command;

        string WithFlag(Refusal refusal)
        {
            var message = ShellNames.AddedTo(refusal.Message, command);
            return flags.NameOf(refusal.Field) is { } flag ? $"{flag}: {message}" : message;
        }
    }
}
