using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using StreamJsonRpc.Protocol;

namespace OrgCronBridge.Rpc.Transport;

/// <summary>Writes the JSON that answers one message: a reply, or for a batch an array of them.</summary>
/// <remarks>StreamJsonRpc's formatter can write neither such an array, nor an id such as 1.5 or 1e99.</remarks>
internal sealed class ReplyWriter : IDisposable
{
    private const int RoomForOrdinaryReply = 1024;

    private readonly ArrayBufferWriter<byte> bytes = new(RoomForOrdinaryReply);
    private readonly Utf8JsonWriter writer;
    private readonly JsonSerializerContext types;
    private readonly bool isBatch;

    public ReplyWriter(JsonSerializerContext types, bool isBatch)
    {
        writer = new(bytes);
        this.types = types;
        this.isBatch = isBatch;
    }

    public long Length => writer.BytesCommitted + writer.BytesPending;

    public void WriteResult(JsonElement id, object result)
    {
        StartReply(id);
        WriteValue("result"u8, result);
        writer.WriteEndObject();
    }

    public void WriteError(JsonElement id, JsonRpcError.ErrorDetail error)
    {
        StartReply(id);
        writer.WriteStartObject("error"u8);
        writer.WriteNumber("code"u8, (int)error.Code);
        writer.WriteString("message"u8, error.Message);
        if (error.Data is not null)
        {
            WriteValue("data"u8, error.Data);
        }

        writer.WriteEndObject();
        writer.WriteEndObject();
    }

    /// <summary>All that was written. After notifications alone that is nothing, not even an empty array.</summary>
    public ReadOnlySpan<byte> Finish()
    {
        if (isBatch && Length > 0)
        {
            writer.WriteEndArray();
        }

        writer.Flush();
        return bytes.WrittenSpan;
    }

    public void Dispose() => writer.Dispose();

    private void StartReply(JsonElement id)
    {
        if (isBatch && Length == 0)
        {
            writer.WriteStartArray();
        }

        writer.WriteStartObject();
        writer.WriteString("jsonrpc"u8, "2.0"u8);
        writer.WritePropertyName("id"u8);
        if (id.ValueKind == JsonValueKind.Undefined)
        {
            writer.WriteNullValue();
        }
        else
        {
            // As the client spelled it.
            writer.WriteRawValue(JsonMarshal.GetRawUtf8Value(id), skipInputValidation: true);
        }
    }

    private void WriteValue(ReadOnlySpan<byte> name, object value)
    {
        writer.WritePropertyName(name);
        JsonSerializer.Serialize(writer, value, value.GetType(), types);
    }
}
