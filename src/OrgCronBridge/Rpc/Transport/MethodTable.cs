using System.Text.Json;
using OrgCronBridge.Core.Text;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace OrgCronBridge.Rpc.Transport;

/// <summary>The methods that a client may call.</summary>
/// <remarks>StreamJsonRpc would word a bad call with the names of our types, and has methods of its own.</remarks>
internal sealed class MethodTable
{
    private readonly Dictionary<string, bool> takesParameters = [];

    public IEnumerable<string> Names => takesParameters.Keys;

    public void Add(RpcTargetMetadata target)
    {
        foreach (var (name, overloads) in target.Methods)
        {
            takesParameters.Add(name, overloads[0].MethodInfo.GetParameters().Length > 0);
        }
    }

    /// <summary>Why a request cannot be passed to a method, or null if it can.</summary>
    public JsonRpcError.ErrorDetail? ErrorFor(ClientRequest request)
    {
        if (request.Flaw is not null)
        {
            return Error(JsonRpcErrorCode.InvalidRequest, request.Flaw);
        }

        if (!takesParameters.TryGetValue(request.Method, out var takesAny))
        {
            return Error(JsonRpcErrorCode.MethodNotFound, $"there is no method {TypedText.Quote(request.Method)}");
        }

        if (!takesAny && request.ParameterCount > 0)
        {
            return Error(JsonRpcErrorCode.InvalidParams, $"{request.Method} takes no parameters");
        }

        if (takesAny && request.Parameters.ValueKind == JsonValueKind.Array)
        {
            return Error(JsonRpcErrorCode.InvalidParams, "the parameters must be an object");
        }

        return null;
    }

    private static JsonRpcError.ErrorDetail Error(JsonRpcErrorCode code, string message) => new() { Code = code, Message = message };
}
