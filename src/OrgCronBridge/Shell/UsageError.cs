using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Shell;

/// <summary>Names the mistake in a command line that could not be parsed, with its cure.</summary>
internal sealed class UsageError(ParseResult parsed, string[] args)
{
    private Command Command => parsed.CommandResult.Command;

    private IEnumerable<Command> Commands => parsed.RootCommandResult.Command.Subcommands;

    private IEnumerable<OptionResult> Flags => parsed.CommandResult.Children.OfType<OptionResult>().Where(flag => !flag.Implicit);

    // The parser takes the first word that it does not know for the command's argument.
    private IEnumerable<string> UnknownWords => parsed.CommandResult.Children.OfType<ArgumentResult>()
        .SelectMany(argument => argument.Tokens.Select(token => token.Value))
        .Concat(parsed.UnmatchedTokens);

    public bool Exists => parsed.Action is ParseErrorAction || Flags.Any(TookFlagForValue);

    public string[] Lines() =>
    [
        $"org-cron-bridge: {NoCommand() ?? UnknownFlag() ?? BadValue() ?? TooManyWords() ?? parsed.Errors[0].Message}",
        $"See org-cron-bridge {(Command is RootCommand ? "" : $"{Command.Name} ")}--help.",
    ];

    private static bool IsFlag(string word) => word is ['-', _, ..] && !char.IsAsciiDigit(word[1]) && !word.Contains(' ');

    private static bool HasFlag(Command command, string flag) => command.Options.Any(option => option.Name == flag);

    private string? NoCommand()
    {
        if (Command is not RootCommand)
        {
            return null;
        }

        var names = Commands.Select(command => command.Name).ToArray();
        var choice = $"use {string.Join(", ", names[..^1])} or {names[^1]}";
        return parsed.UnmatchedTokens switch
        {
            [] => $"no command was given; {choice}",
            [var word, ..] when IsFlag(word) =>
                $"there is no flag {TypedText.Quote(word)} without a command; "
                + $"{Spelling.Suggest(word, ["--help", "--version"]) ?? choice}",
            [var word, ..] when word.AsSpan().ContainsAny(" @=") =>
                $"{TypedText.Quote(word)} is not a command; put next before a rule",
            [var word, ..] => $"{TypedText.Quote(word)} is not a command; {Spelling.Suggest(word, names) ?? choice}",
        };
    }

    private string? UnknownFlag()
    {
        if (UnknownWords.FirstOrDefault(IsFlag)?.Split('=')[0] is not { } flag)
        {
            return null;
        }

        if (HasFlag(Command, flag))
        {
            return $"{flag} is out of place; give it after {Command.Name}";
        }

        var cure = Commands.FirstOrDefault(command => HasFlag(command, flag)) is { } owner
            ? $"it belongs to {owner.Name}"
            : Spelling.Suggest(flag, Command.Options.Select(option => option.Name)) ?? "remove it";
        return $"{Command.Name} has no flag {TypedText.Quote(flag)}; {cure}";
    }

    private string? BadValue()
    {
        var flag = Flags.FirstOrDefault(flag => TookFlagForValue(flag) || parsed.Errors.Any(error => error.SymbolResult == flag));
        if (flag is null)
        {
            return null;
        }

        var name = flag.Option.Name;
        if (flag.Tokens is [] || flag.Option is Option<string[]> || TookFlagForValue(flag))
        {
            return $"{name} needs a value, as in {name} {flag.Option.HelpName}";
        }

        if (flag.Tokens.Count > 1 || flag.IdentifierTokenCount > 1)
        {
            return $"{name} is given more than once; give it once";
        }

        return flag.Option is Option<int> or Option<int?>
            ? $"{name} needs a whole number, not {TypedText.Quote(flag.Tokens[0].Value)}"
            : null;
    }

    private string? TooManyWords()
    {
        if (parsed.UnmatchedTokens is not [var word, ..])
        {
            return null;
        }

        var extra = $"{TypedText.Quote(word)} is one word too many";
        var owner = Flags.FirstOrDefault(flag => flag.Tokens is [.., var value] && Follows(word, flag.Option.Name, value.Value));
        return (owner, Command.Arguments) switch
        {
            (not null, _) => $"{extra}; put the value of {owner.Option.Name} in quotes, as in '{owner.Tokens[^1].Value} {word}'",
            (_, []) => $"{extra}; {Command.Name} takes none",
            (_, [{ Name: "RULE" }]) =>
                $"{extra}; put the rule in quotes, as in: org-cron-bridge {Command.Name} 'every Monday at 9am'",
            _ => $"{extra}; give one {Command.Arguments[0].Name}, in quotes if it has spaces",
        };
    }

    // The parser lets a flag whose value was forgotten swallow the next flag.
    private bool TookFlagForValue(OptionResult flag) => flag.Tokens.Any(value => HasFlag(Command, value.Value));

    private bool Follows(string word, string flag, string value) => args.AsSpan().IndexOf([flag, value, word]) >= 0;
}
