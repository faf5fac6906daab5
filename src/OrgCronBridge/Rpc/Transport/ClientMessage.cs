using System.Text.Json;
using System.Text.Unicode;
using StreamJsonRpc.Protocol;

namespace OrgCronBridge.Rpc.Transport;

/// <summary>What one frame holds: a request, a JSON-RPC batch of them, or neither.</summary>
/// <param name="Error">Why the message as a whole is refused. It then has no requests.</param>
internal sealed record ClientMessage(ClientRequest[] Requests, bool IsBatch = false, JsonRpcError.ErrorDetail? Error = null)
{
    private const int LargestBatch = 10_000;

    public static ClientMessage Read(byte[] body)
    {
        JsonElement json;
        try
        {
            json = JsonElement.Parse(body);
        }
        catch (JsonException error)
        {
            var place = $"line {error.LineNumber + 1}, byte {error.BytePositionInLine + 1}";
            return Refused(JsonRpcErrorCode.ParseError, $"the message is not JSON, or is nested more than 64 deep ({place})");
        }

        if (!Utf8.IsValid(body))
        {
            return Refused(JsonRpcErrorCode.ParseError, "the message is not UTF-8");
        }

        if (json.ValueKind != JsonValueKind.Array)
        {
            return new([ClientRequest.Read(json)]);
        }

        return json.GetArrayLength() is 0 or > LargestBatch
            ? Refused(JsonRpcErrorCode.InvalidRequest, $"a batch must hold 1 to {LargestBatch:N0} requests")
            : new([.. json.EnumerateArray().Select(ClientRequest.Read)], IsBatch: true);
    }

    private static ClientMessage Refused(JsonRpcErrorCode code, string message) =>
        new([], Error: new() { Code = code, Message = message });
}
