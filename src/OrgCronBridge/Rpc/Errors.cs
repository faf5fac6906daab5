using System.Text.Json;
using OrgCronBridge.Core;
using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Text;
using OrgCronBridge.Rpc.Answers;
using OrgCronBridge.Rpc.Context;
using OrgCronBridge.Rpc.Requests;
using StreamJsonRpc.Protocol;

namespace OrgCronBridge.Rpc;

/// <summary>The data of error 2.</summary>
internal sealed record YearNeeded(int Year);

/// <summary>Turns exceptions into the errors of docs/protocol.md. None shows a stack trace or the name of a type.</summary>
internal static class Errors
{
    private const JsonRpcErrorCode Refused = (JsonRpcErrorCode)1;
    private const JsonRpcErrorCode NeedsYear = (JsonRpcErrorCode)2;
    private const JsonRpcErrorCode NeedsMore = (JsonRpcErrorCode)3;

    public static JsonRpcError.ErrorDetail For(Exception exception) => exception switch
    {
        RefusalException refused => Error(Refused, refused.Message, Fault.Of(refused.Refusal)),
        YearNeededException needed => Error(NeedsYear, needed.Message, new YearNeeded(needed.Year)),
        NeedsException lacking => Error(NeedsMore, lacking.Message, lacking.Needs),
        BadParameterException bad => Error(JsonRpcErrorCode.InvalidParams, bad.Message),
        JsonException unbound => Error(JsonRpcErrorCode.InvalidParams, WhyNotBound(unbound)),
        _ => Error(JsonRpcErrorCode.InternalError, "this is a fault in org-cron-bridge; please report it, with the rule or request"),
    };

    /// <summary>An exception's message as one line for the log.</summary>
    public static string Reason(Exception exception)
    {
        // Ours are fit to show. Those of .NET and of libraries name types, as words with a dot before a capital.
        if (exception is InvalidDataException)
        {
            return exception.Message;
        }

        var words = exception.Message.ReplaceLineEndings(" ").Split(' ');
        return string.Join(' ', words.Select(word => IsTypeName(word) ? "..." : word));
    }

    private static string WhyNotBound(JsonException exception) =>
        $"the parameter {TypedText.Quote(exception.Path?.TrimStart('$', '.'))} has the wrong type or size";

    private static bool IsTypeName(string word) => word.Split('.').Skip(1).Any(part => part is [>= 'A' and <= 'Z', ..]);

    private static JsonRpcError.ErrorDetail Error(JsonRpcErrorCode code, string message, object? data = null) =>
        new() { Code = code, Message = message, Data = data };
}
