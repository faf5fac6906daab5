using System.Buffers;
using System.Globalization;
using System.IO.Pipelines;
using System.Text;
using OrgCronBridge.Core;
using OrgCronBridge.Core.Text;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace OrgCronBridge.Rpc;

/// <summary>Content-Length framing that checks a header before the body is read, and takes one request at a time.</summary>
/// <remarks>
/// StreamJsonRpc's own framing has no limit on size, wants header names in one letter case, and at the end of input drops
/// the answers that are still under way. Reading only when the last answer has gone out loses none, keeps them in order,
/// and bounds memory.
/// </remarks>
internal sealed class GuardedFrames(
    IDuplexPipe pipe, IJsonRpcMessageFormatter formatter, RpcTargetMetadata methods, Func<TimeSpan> processorTime)
    : PipeMessageHandler(pipe, formatter)
{
    private const int LongestHeader = 1024;
    private const int LargeReply = 64 * 1024;
    private const string LengthField = "Content-Length:";

    private Exchange? exchange;
    private SequencePosition frameEnd;
    private TaskCompletionSource? answered;

    protected override async ValueTask<JsonRpcMessage?> ReadCoreAsync(CancellationToken cancellationToken)
    {
        if (answered is not null)
        {
            await answered.Task.WaitAsync(cancellationToken);
        }

        while (true)
        {
            if (exchange?.NextRequest() is { } request)
            {
                answered = new();
                return request;
            }

            await FinishExchangeAsync(cancellationToken);
            if (await ReadBodyAsync(cancellationToken) is not { } body)
            {
                return null;
            }

            (exchange, frameEnd) = (new(body, methods, new Replies(Formatter), processorTime), body.End);
        }
    }

    protected override void Write(JsonRpcMessage content, CancellationToken cancellationToken) => exchange!.Answer(content);

    protected override ValueTask FlushAsync(CancellationToken cancellationToken)
    {
        answered?.TrySetResult();
        return default;
    }

    // Null while the header is incomplete.
    private static (int Start, int Length)? FindBody(string start)
    {
        int? bodyLength = null;
        for (int at = 0, end; (end = start.IndexOf('\n', at)) >= 0; at = end + 1)
        {
            var line = start.AsSpan(at, end - at);
            if (line is "\r")
            {
                return (end + 1, bodyLength ?? throw new InvalidDataException("a header has no Content-Length"));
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

    private static int ReadBodyLength(ReadOnlySpan<char> digits)
    {
        if (digits.IsEmpty || digits.ContainsAnyExceptInRange('0', '9'))
        {
            throw new InvalidDataException($"{TypedText.Quote(digits)} is not a Content-Length");
        }

        return int.TryParse(digits, out var length) && length <= Limits.MessageBytes
            ? length
            : throw new InvalidDataException($"a message of {digits} bytes is over the limit of 1 MiB");
    }

    // The body stays in the reader's buffer. Null means that the input ended between frames.
    private async ValueTask<ReadOnlySequence<byte>?> ReadBodyAsync(CancellationToken cancellationToken)
    {
        while (true)
        {
            var read = await Reader!.ReadAsync(cancellationToken);
            var buffer = read.Buffer;
            var body = FindBody(Encoding.Latin1.GetString(buffer.Slice(0, Math.Min(buffer.Length, LongestHeader))));
            if (body is var (start, length) && start + length <= buffer.Length)
            {
                return buffer.Slice(start, length);
            }

            if (read.IsCompleted)
            {
                return buffer.IsEmpty ? null : throw new InvalidDataException("the input ended in the middle of a message");
            }

            Reader.AdvanceTo(buffer.Start, buffer.End);
        }
    }

    private async ValueTask FinishExchangeAsync(CancellationToken cancellationToken)
    {
        if (exchange is null)
        {
            return;
        }

        var body = exchange.Finish();
        var length = (int)body.Length;
        if (length > 0)
        {
            // In one piece, so that the client is woken once.
            var header = string.Create(CultureInfo.InvariantCulture, $"{LengthField} {length}\r\n\r\n");
            var frame = Writer!.GetMemory(header.Length + length);
            body.CopyTo(frame.Span[Encoding.ASCII.GetBytes(header, frame.Span)..]);
            Writer.Advance(header.Length + length);
            await Writer.FlushAsync(cancellationToken);
        }

        exchange.Dispose();
        exchange = null;
        Reader!.AdvanceTo(frameEnd);

        // What a large reply was made of has outlived the young heap, and the old one would grow by 20 MB before its turn.
        if (length > LargeReply)
        {
            GC.Collect();
        }
    }
}
