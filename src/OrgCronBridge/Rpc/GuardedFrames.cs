using System.Buffers;
using System.IO.Pipelines;
using System.Text;
using OrgCronBridge.Core;
using OrgCronBridge.Core.Text;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace OrgCronBridge.Rpc;

/// <summary>Content-Length framing that checks a header before the body is read, and takes one request at a time.</summary>
/// <remarks>
/// StreamJsonRpc has no limit on size, and at the end of input it drops the answers that are still under way.
/// Reading only when the last answer has gone out loses none, keeps them in order, and bounds memory.
/// </remarks>
internal sealed class GuardedFrames(IDuplexPipe pipe, IJsonRpcMessageFormatter formatter) : HeaderDelimitedMessageHandler(pipe, formatter)
{
    private const int LongestHeader = 1024;
    private const string LengthField = "Content-Length:";

    private TaskCompletionSource? answered;

    protected override async ValueTask<JsonRpcMessage?> ReadCoreAsync(CancellationToken cancellationToken)
    {
        if (answered is not null)
        {
            await answered.Task.WaitAsync(cancellationToken);
        }

        if (!await WaitForFrameAsync(Reader!, cancellationToken))
        {
            return null;
        }

        var message = await base.ReadCoreAsync(cancellationToken);
        answered = message switch
        {
            JsonRpcRequest { IsResponseExpected: true } => new(),
            JsonRpcRequest => null,
            _ => throw new InvalidDataException("the message is not a request"),
        };
        return message;
    }

    protected override async ValueTask FlushAsync(CancellationToken cancellationToken)
    {
        await base.FlushAsync(cancellationToken);
        answered?.TrySetResult();
    }

    // Consumes nothing. False means that the input ended between frames.
    private static async ValueTask<bool> WaitForFrameAsync(PipeReader reader, CancellationToken cancellationToken)
    {
        while (true)
        {
            var read = await reader.ReadAsync(cancellationToken);
            var (buffer, isEmpty) = (read.Buffer, read.Buffer.IsEmpty);
            var isWhole = FrameLength(Encoding.Latin1.GetString(buffer.Slice(0, Math.Min(buffer.Length, LongestHeader)).ToArray())) <= buffer.Length;
            reader.AdvanceTo(buffer.Start, isWhole ? buffer.Start : buffer.End);
            if (isWhole || read.IsCompleted)
            {
                return isWhole || (isEmpty ? false : throw new InvalidDataException("the input ended in the middle of a message"));
            }
        }
    }

    // Null while the header is incomplete.
    private static long? FrameLength(string start)
    {
        long? bodyLength = null;
        for (int at = 0, end; (end = start.IndexOf('\n', at)) >= 0; at = end + 1)
        {
            var line = start.AsSpan(at, end - at);
            if (line is "\r")
            {
                return end + 1 + (bodyLength ?? throw new InvalidDataException("a header has no Content-Length"));
            }

            if (line is not [>= 'A' and <= 'z', .., '\r'] || !line.Contains(':'))
            {
                throw new InvalidDataException($"{TypedText.Quote(line)} is not a header line");
            }

            if (line.StartsWith(LengthField, StringComparison.OrdinalIgnoreCase))
            {
                bodyLength = ReadBodyLength(line[LengthField.Length..].Trim());
            }
        }

        return start is "" or [>= 'A' and <= 'z', ..] && start.Length < LongestHeader
            ? null
            : throw new InvalidDataException($"{TypedText.Quote(start)} is not a header");
    }

    private static long ReadBodyLength(ReadOnlySpan<char> digits) =>
        digits.TrimStart('0').IsEmpty || digits.ContainsAnyExceptInRange('0', '9') ? throw new InvalidDataException($"{TypedText.Quote(digits)} is not a Content-Length")
        : long.TryParse(digits, out var length) && length <= Limits.MessageBytes ? length
        : throw new InvalidDataException($"a message of {digits} bytes is over the limit of 1 MiB");
}
