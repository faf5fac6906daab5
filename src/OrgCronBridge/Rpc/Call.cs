using System.Text.Json;
using OrgCronBridge.Core.Text;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace OrgCronBridge.Rpc;

/// <summary>What a client sent as one request, held against the rules of JSON-RPC 2.0.</summary>
/// <param name="Id">Undefined if there is none that can be sent back.</param>
/// <param name="Flaw">Why this is not a request, or null if it is one.</param>
internal readonly record struct Call(JsonElement Id, string Method = "", JsonElement Arguments = default, string? Flaw = null)
{
    private static readonly JsonElement NoArguments = JsonElement.Parse("{}"u8);

    public bool IsNotification => Flaw is null && Id.ValueKind == JsonValueKind.Undefined;

    public static Call Read(JsonElement element)
    {
        if (element.ValueKind != JsonValueKind.Object)
        {
            return new(default, Flaw: "a request must be an object");
        }

        JsonElement id = default;
        try
        {
            id = Member(element, "id"u8);
            return id.ValueKind is JsonValueKind.Undefined or JsonValueKind.String or JsonValueKind.Number or JsonValueKind.Null
                ? Read(element, id)
                : new(default, Flaw: "\"id\" must be a string, a number or null");
        }
        catch (InvalidOperationException)
        {
            // JSON's grammar allows a lone \ud800, and the parser objects only when the text is looked at.
            return new(id, Flaw: "a name in the request holds half of a surrogate pair");
        }
    }

    /// <summary>StreamJsonRpc would word these faults with the names of our types, and has methods of its own.</summary>
    public (JsonRpcErrorCode Code, string Message)? FaultAmong(RpcTargetMetadata methods)
    {
        if (Flaw is not null)
        {
            return (JsonRpcErrorCode.InvalidRequest, Flaw);
        }

        if (!methods.Methods.ContainsKey(Method))
        {
            return (JsonRpcErrorCode.MethodNotFound, $"there is no method {TypedText.Quote(Method)}");
        }

        var count = Arguments.ValueKind == JsonValueKind.Array ? Arguments.GetArrayLength() : Arguments.GetPropertyCount();
        return count > 0 && !TakesArguments(methods) ? (JsonRpcErrorCode.InvalidParams, $"{Method} takes no parameters") : null;
    }

    /// <summary>Its id only asks for a reply: the client's own is put back by <see cref="Replies"/>.</summary>
    public JsonRpcRequest ToRequest(RpcTargetMetadata methods) =>
        new() { RequestId = new(1), Method = Method, ArgumentsList = TakesArguments(methods) ? [Arguments] : [] };

    private static Call Read(JsonElement request, JsonElement id)
    {
        if (Member(request, "jsonrpc"u8) is not { ValueKind: JsonValueKind.String } version || !version.ValueEquals("2.0"u8))
        {
            return new(id, Flaw: "a request must have \"jsonrpc\": \"2.0\"");
        }

        if (Member(request, "method"u8) is not { ValueKind: JsonValueKind.String } method)
        {
            return new(id, Flaw: "a request must have a \"method\", which is a string");
        }

        var arguments = Member(request, "params"u8);
        return arguments.ValueKind switch
        {
            JsonValueKind.Undefined => new(id, method.GetString()!, NoArguments),
            JsonValueKind.Object or JsonValueKind.Array => new(id, method.GetString()!, arguments),
            _ => new(id, Flaw: "\"params\" must be an object, or be left out"),
        };
    }

    private static JsonElement Member(JsonElement request, ReadOnlySpan<byte> name) =>
        request.TryGetProperty(name, out var value) ? value : default;

    private bool TakesArguments(RpcTargetMetadata methods) => methods.Methods[Method][0].MethodInfo.GetParameters().Length > 0;
}
