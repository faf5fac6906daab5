using System.CommandLine;
using OrgCronBridge.Core;
using OrgCronBridge.Core.Calendars;
using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Calendars.Lists;
using OrgCronBridge.Core.Calendars.Places;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Files;

namespace OrgCronBridge.Shell;

/// <summary>Shows what a place or a file gives. What it prints is itself a text file of days off.</summary>
internal sealed class DaysOffCommand(TextWriter output, TextWriter error)
{
    private readonly Argument<string?> source = new("NAME|FILE")
    {
        Description = "A code such as US or DE-BY, or an .ics, text, CSV or Org file. Without one, the codes are listed.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<int?> year = new("--year") { Description = "The year to show. By default this one.", HelpName = "N" };
    private readonly CalendarFlags calendars = new();

    public Command Create()
    {
        var command = new Command("days-off", "Print the days off of a country, a region or a file.") { source, year };
        foreach (var option in calendars.WordOptions)
        {
            command.Add(option);
        }

        command.Validators.Add(result =>
        {
            if (result.GetResult(source)?.Tokens is [{ Value: ['-', ..] flag }])
            {
                result.AddError($"Unrecognized option '{flag}'.");
            }
        });
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        try
        {
            output.Write(string.Concat(Answer(parsed).Select(line => line.TrimEnd() + output.NewLine)));
            return ExitCode.Answered;
        }
        catch (RefusalException refused)
        {
            error.WriteLine($"org-cron-bridge: {ShellNames.AddedTo(refused.Message, parsed.CommandResult.Command)}");
            return ExitCode.Refused;
        }
    }

    private IEnumerable<string> Answer(ParseResult parsed)
    {
        if (parsed.GetValue(source) is not { } name)
        {
            return KnownPlaces.All.Select(place => $"{place.Code,-8}{place.Name}");
        }

        var shown = parsed.GetValue(year) ?? LocalClock.Now().Year;
        if (shown < 1 || shown > WallTime.LastDay.Year)
        {
            throw new RefusalException("--year: use a year like 2026");
        }

        var days = Find(name, calendars.ReadWords(parsed));
        var lines = PrintedList.Lines(days, shown);

        var notes = days.Warnings(new(shown, 1, 1)).ToList();
        if (lines is [] && notes is [])
        {
            notes.Add($"{name} has no days off in {shown}; try another --year");
        }

        foreach (var note in notes)
        {
            error.WriteLine($"org-cron-bridge: warning: {ShellNames.AddedTo(note, parsed.CommandResult.Command)}");
        }

        return lines;
    }

    private static DaysOff Find(string name, WordFilter words)
    {
        var isFile = File.Exists(name) || name.AsSpan().ContainsAny(@"./\");
        if (isFile)
        {
            return CalendarFile.Read(FileBytes.Read(name), name, words);
        }

        var days = DayListParser.ReadList(name, _ => null, new());
        return words.IsEmpty
            ? days
            : throw new RefusalException("--only, --except and --working choose among the days of a file");
    }
}
