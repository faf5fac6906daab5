using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using OrgCronBridge.Core;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;
using StreamJsonRpc.Reflection;

namespace OrgCronBridge.Rpc.Transport;

/// <summary>Hands StreamJsonRpc the client's sound requests, one at a time, and refuses the others itself.</summary>
/// <remarks>
/// StreamJsonRpc knows no batches, hangs up on what is not a request, and at the end of input drops the answers that are still
/// under way. Reading only when the last answer has gone out loses none, keeps them in order, and bounds memory.
/// </remarks>
/// <param name="processorTime">What bounds the work of a batch.</param>
internal sealed class MessageHandler(
    FrameStream frames,
    IJsonRpcMessageFormatter formatter,
    JsonSerializerContext types,
    MethodTable methods,
    Func<TimeSpan> processorTime) : IJsonRpcMessageHandler, IJsonRpcMessageBufferManager
{
    private const int LargeReply = 64 * 1024;
    private const JsonRpcErrorCode BatchIsFull = (JsonRpcErrorCode)(-32000);

    // The request that crosses this line still has its own budget, and the two must stay below a second.
    private static readonly TimeSpan BatchTime = TimeSpan.FromMilliseconds(300);

    private IEnumerator<JsonRpcMessage>? requests;
    private Pending? pending;

    public bool CanRead => true;

    public bool CanWrite => true;

    public IJsonRpcMessageFormatter Formatter => formatter;

    public async ValueTask<JsonRpcMessage?> ReadAsync(CancellationToken cancellationToken)
    {
        if (pending is not null)
        {
            await pending.Answered.Task.WaitAsync(cancellationToken);
            pending = null;
        }

        requests ??= AllRequests().GetEnumerator();
        return requests.MoveNext() ? requests.Current : null;
    }

    public ValueTask WriteAsync(JsonRpcMessage jsonRpcMessage, CancellationToken cancellationToken)
    {
        var (id, replies, answered) = pending!;
        if (jsonRpcMessage is JsonRpcError failure)
        {
            replies.WriteError(id, failure.Error!);
        }
        else
        {
            replies.WriteResult(id, ((JsonRpcResult)jsonRpcMessage).Result!);
        }

        answered.SetResult();
        return ValueTask.CompletedTask;
    }

    public void DeserializationComplete(JsonRpcMessage message) =>
        (message as IJsonRpcMessageBufferManager)?.DeserializationComplete(message);

    // Each request that this yields has been answered by the time that it goes on.
    private IEnumerable<JsonRpcMessage> AllRequests()
    {
        while (ReadMessage() is { } message)
        {
            using var replies = new ReplyWriter(types, message.IsBatch);
            if (message.Error is not null)
            {
                replies.WriteError(id: default, message.Error);
            }

            var deadline = message.IsBatch ? processorTime() + BatchTime : (TimeSpan?)null;

            // No method changes anything, so there is nothing to do for a notification.
            foreach (var request in message.Requests.Where(request => !request.IsNotification))
            {
                if ((methods.ErrorFor(request) ?? ErrorIfFull(replies, deadline)) is { } error)
                {
                    replies.WriteError(request.Id, error);
                    continue;
                }

                pending = new(request.Id, replies, new());
                yield return ToLibraryRequest(request);
            }

            Send(replies.Finish());
        }
    }

    private ClientMessage? ReadMessage() => frames.Read() is { } body ? ClientMessage.Read(body) : null;

    private JsonRpcError.ErrorDetail? ErrorIfFull(ReplyWriter replies, TimeSpan? batchDeadline)
    {
        var isFull = batchDeadline is not null && (replies.Length > Limits.MessageBytes || processorTime() > batchDeadline);
        return isFull
            ? new() { Code = BatchIsFull, Message = "the batch reached its limit of work or of 1 MiB; send this request again" }
            : null;
    }

    // The formatter binds the parameters. It gets nothing else of the client's, since it would hang up on an id of 1.5, say.
    private JsonRpcMessage ToLibraryRequest(ClientRequest request)
    {
        const int RoomForTheRest = 256;
        var parameters = JsonMarshal.GetRawUtf8Value(request.Parameters);
        var json = new ArrayBufferWriter<byte>(parameters.Length + RoomForTheRest);
        using (var writer = new Utf8JsonWriter(json))
        {
            writer.WriteStartObject();
            writer.WriteString("jsonrpc"u8, "2.0"u8);
            writer.WriteNumber("id"u8, 1);
            writer.WriteString("method"u8, request.Method);
            writer.WritePropertyName("params"u8);
            writer.WriteRawValue(parameters, skipInputValidation: true);
            writer.WriteEndObject();
        }

        return formatter.Deserialize(new(json.WrittenMemory));
    }

    private void Send(ReadOnlySpan<byte> body)
    {
        if (body.IsEmpty)
        {
            return;
        }

        frames.Write(body);

        // What a large reply was made of has outlived the young heap, and the old one would grow by 20 MB before its turn.
        if (body.Length > LargeReply)
        {
            GC.Collect();
        }
    }

    /// <summary>The request that StreamJsonRpc is working on, and where its reply goes.</summary>
    private sealed record Pending(JsonElement Id, ReplyWriter Replies, TaskCompletionSource Answered);
}
