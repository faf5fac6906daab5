using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Json;
using Nerdbank.Streams;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace OrgCronBridge.Rpc;

/// <summary>The JSON that answers one frame: a reply, or for a batch an array of them.</summary>
internal sealed class Replies(IJsonRpcMessageFormatter formatter) : IDisposable
{
    private readonly Sequence<byte> json = new(ArrayPool<byte>.Shared);

    public bool AreBatch { get; set; }

    public long Length => json.Length;

    private static ReadOnlySpan<byte> Opening => """{"jsonrpc":"2.0","""u8;

    public void Refuse(JsonElement id, JsonRpcErrorCode code, string message) =>
        Add(id, new JsonRpcError { Error = new() { Code = code, Message = message } });

    public void Add(JsonElement id, JsonRpcMessage reply)
    {
        // StreamJsonRpc cannot hold an id such as 1.5 or 1e99, so it writes none, and the client's goes in as it was spelled.
        using var withoutId = new Sequence<byte>(ArrayPool<byte>.Shared);
        switch (reply)
        {
            case JsonRpcResult result:
                result.RequestId = RequestId.NotSpecified;
                break;
            case JsonRpcError error:
                error.RequestId = RequestId.NotSpecified;
                break;
        }

        formatter.Serialize(withoutId, reply);
        if (AreBatch)
        {
            json.Write(json.Length == 0 ? "["u8 : ","u8);
        }

        json.Write(Opening);
        json.Write("\"id\":"u8);
        json.Write(id.ValueKind == JsonValueKind.Undefined ? "null"u8 : JsonMarshal.GetRawUtf8Value(id));
        json.Write(","u8);
        json.Write(withoutId.AsReadOnlySequence.Slice(Opening.Length));
    }

    public ReadOnlySequence<byte> Finish()
    {
        if (AreBatch && json.Length > 0)
        {
            json.Write("]"u8);
        }

        return json;
    }

    public void Dispose() => json.Dispose();
}
