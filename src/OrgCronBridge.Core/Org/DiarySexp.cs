using System.Text.RegularExpressions;

namespace OrgCronBridge.Core.Org;

/// <summary>A diary sexp in place of a date, such as <c>&lt;%%(diary-float t 4 2) 19:00&gt;</c>. It is read, and never run.</summary>
/// <param name="Function">Null unless the sexp is one call whose arguments are all constants.</param>
/// <param name="TimeText">The time or range of times that follows the sexp, as written, with the spaces before it. Else empty.</param>
internal sealed partial record DiarySexp(string? Function, DiaryArgument[] Arguments, string TimeText)
{
    private const string Constant = """t|-?[0-9]+|"[^"\\]*"|'\([0-9 ]*\)""";
    private const string Call = $@"(?<function>[a-z-]+)(?: +(?<argument>{Constant}))* *(?=\))";
    private const string Time = " +[0-9]{1,2}:[0-9]{2}(?:-[0-9]{1,2}:[0-9]{2})?";

    /// <summary>Reads a timestamp, or a line that begins with <c>%%(</c> or <c>&amp;%%(</c>. Null if it is no sexp.</summary>
    public static DiarySexp? In(string? stamp)
    {
        var match = Syntax().Match(stamp ?? "");
        if (!match.Success)
        {
            return null;
        }

        var function = match.Groups["function"];
        DiaryArgument[] arguments = [.. match.Groups["argument"].Captures.Select(argument => new DiaryArgument(argument.Value))];
        return new(function.Success ? function.Value : null, arguments, match.Groups["time"].Value);
    }

    [GeneratedRegex($@"^[<&]?%%\((?:{Call})?.*?(?:\)(?<time>{Time}) *>)?\z")]
    private static partial Regex Syntax();
}
