namespace OrgCronBridge.Rpc.Transport;

/// <summary>Reads and writes messages, each behind a <see cref="FrameHeader"/>. It blocks the calling thread.</summary>
/// <remarks>StreamJsonRpc's own framing has no limit on size, and wants header names in one letter case.</remarks>
internal sealed class FrameStream(Stream input, Stream output)
{
    // Holds any header, and the whole of an ordinary request, so that one read is enough.
    private readonly byte[] buffer = new byte[4 * FrameHeader.Longest];
    private Memory<byte> unread;

    /// <summary>The next message, or null if the input ends between two.</summary>
    /// <exception cref="InvalidDataException">The frame is broken, so there is no telling where the next one starts.</exception>
    public byte[]? Read()
    {
        if (ReadHeader() is not { } header)
        {
            return null;
        }

        var body = new byte[header.BodyLength];
        var buffered = Take(Math.Min(body.Length, unread.Length));
        buffered.CopyTo(body);
        var rest = body.AsSpan(buffered.Length);
        return input.ReadAtLeast(rest, rest.Length, throwOnEndOfStream: false) == rest.Length ? body : throw CutOff();
    }

    public void Write(ReadOnlySpan<byte> body)
    {
        // In one piece, so that the client is woken once.
        byte[] frame = [.. FrameHeader.For(body.Length), .. body];
        output.Write(frame);
        output.Flush();
    }

    private static InvalidDataException CutOff() => new("the input ended in the middle of a message");

    private FrameHeader? ReadHeader()
    {
        do
        {
            if (FrameHeader.Parse(unread.Span) is { } header)
            {
                Take(header.Length);
                return header;
            }
        }
        while (ReadMore());

        return unread.IsEmpty ? null : throw CutOff();
    }

    private bool ReadMore()
    {
        unread.CopyTo(buffer);
        var count = input.Read(buffer.AsSpan(unread.Length));
        unread = buffer.AsMemory(0, unread.Length + count);
        return count > 0;
    }

    private Span<byte> Take(int count)
    {
        var taken = unread.Span[..count];
        unread = unread[count..];
        return taken;
    }
}
