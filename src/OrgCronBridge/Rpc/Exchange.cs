using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Unicode;
using OrgCronBridge.Core;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace OrgCronBridge.Rpc;

/// <summary>The body of one frame, which is a request or a batch of them, and its replies.</summary>
/// <remarks>StreamJsonRpc knows no batches, and hangs up on what is not a request. So it gets only sound ones, singly.</remarks>
internal sealed class Exchange : IDisposable
{
    private const int LargestBatch = 10_000;
    private const JsonRpcErrorCode BatchIsFull = (JsonRpcErrorCode)(-32000);

    // The request that crosses this line still has its own budget, and the two must stay below a second.
    private static readonly TimeSpan BatchTime = TimeSpan.FromMilliseconds(300);

    private readonly RpcTargetMetadata methods;
    private readonly Replies replies;
    private readonly Func<TimeSpan> processorTime;
    private readonly JsonDocument? document;
    private readonly Queue<JsonElement> waiting = new();
    private readonly TimeSpan? batchDeadline;
    private JsonElement currentId;

    public Exchange(ReadOnlySequence<byte> body, RpcTargetMetadata methods, Replies replies, Func<TimeSpan> processorTime)
    {
        (this.methods, this.replies, this.processorTime) = (methods, replies, processorTime);
        document = Parse(body);
        switch (document?.RootElement)
        {
            case null:
                break;
            case { ValueKind: not JsonValueKind.Array } request:
                waiting.Enqueue(request);
                break;
            case { } batch when batch.GetArrayLength() is 0 or > LargestBatch:
                replies.Refuse(default, JsonRpcErrorCode.InvalidRequest, $"a batch must hold 1 to {LargestBatch:N0} requests");
                break;
            case { } batch:
                waiting = new(batch.EnumerateArray());
                batchDeadline = processorTime() + BatchTime;
                replies.AreBatch = true;
                break;
        }
    }

    /// <summary>Refuses what comes before the next sound request, and gives that. Null means that all have their reply.</summary>
    public JsonRpcRequest? NextRequest()
    {
        while (waiting.TryDequeue(out var element))
        {
            var call = Call.Read(element);
            currentId = call.Id;

            // No method changes anything, so there is nothing to do for a notification.
            if (call.IsNotification)
            {
                continue;
            }

            if ((call.FaultAmong(methods) ?? FaultOfBatch()) is not var (code, message))
            {
                return call.ToRequest(methods);
            }

            replies.Refuse(call.Id, code, message);
        }

        return null;
    }

    /// <summary>Takes the reply to what <see cref="NextRequest"/> gave last.</summary>
    public void Answer(JsonRpcMessage reply) => replies.Add(currentId, reply);

    /// <summary>The body to send back, which is empty after notifications alone.</summary>
    public ReadOnlySequence<byte> Finish() => replies.Finish();

    public void Dispose()
    {
        document?.Dispose();
        replies.Dispose();
    }

    private JsonDocument? Parse(ReadOnlySequence<byte> body)
    {
        string fault;
        try
        {
            var parsed = JsonDocument.Parse(body);
            if (Utf8.IsValid(JsonMarshal.GetRawUtf8Value(parsed.RootElement)))
            {
                return parsed;
            }

            parsed.Dispose();
            fault = "the message is not UTF-8";
        }
        catch (JsonException error)
        {
            var place = $"line {error.LineNumber + 1}, byte {error.BytePositionInLine + 1}";
            fault = $"the message is not JSON, or is nested more than 64 deep ({place})";
        }

        replies.Refuse(default, JsonRpcErrorCode.ParseError, fault);
        return null;
    }

    private (JsonRpcErrorCode, string)? FaultOfBatch()
    {
        var isFull = batchDeadline is { } deadline && (replies.Length > Limits.MessageBytes || processorTime() > deadline);
        return isFull ? (BatchIsFull, "the batch reached its limit of work or of 1 MiB; send this request again") : null;
    }
}
