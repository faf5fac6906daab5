using System.Globalization;
using System.Text;
using OrgCronBridge.Core;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Rpc.Transport;

/// <summary>The lines before a message, such as <c>Content-Length: 52</c>, and the empty line that ends them.</summary>
/// <param name="Length">The bytes of the header itself.</param>
internal sealed record FrameHeader(int Length, int BodyLength)
{
    public const int Longest = 1024;

    private const string LengthField = "Content-Length:";

    public static byte[] For(int bodyLength) =>
        Encoding.ASCII.GetBytes(string.Create(CultureInfo.InvariantCulture, $"{LengthField} {bodyLength}\r\n\r\n"));

    /// <summary>The header that the input starts with, or null if more input may yet complete one.</summary>
    /// <exception cref="InvalidDataException">No further input could make this a header.</exception>
    public static FrameHeader? Parse(ReadOnlySpan<byte> input)
    {
        var text = Encoding.Latin1.GetString(input[..Math.Min(input.Length, Longest)]);
        int? bodyLength = null;
        var lineStart = 0;
        while (text.IndexOf('\n', lineStart) is var lineEnd and >= 0)
        {
            var line = text.AsSpan(lineStart..lineEnd);
            lineStart = lineEnd + 1;
            if (line is "\r")
            {
                return new(lineStart, bodyLength ?? throw new InvalidDataException("a header has no Content-Length"));
            }

            if (!StartsWithName(line) || !line.Contains(':') || !line.EndsWith('\r'))
            {
                throw new InvalidDataException($"{TypedText.Quote(line)} is not a header line");
            }

            if (line.StartsWith(LengthField, StringComparison.OrdinalIgnoreCase))
            {
                bodyLength = ParseBodyLength(line[LengthField.Length..].Trim());
            }
        }

        // A client that sends bare JSON is told so now, and not after a line end that may never come.
        var mayBecomeHeader = text is "" || (StartsWithName(text) && text.Length < Longest);
        return mayBecomeHeader ? null : throw new InvalidDataException($"{TypedText.Quote(text)} is not a header");
    }

    private static bool StartsWithName(ReadOnlySpan<char> line) => line is [>= 'A' and <= 'z', ..];

    private static int ParseBodyLength(ReadOnlySpan<char> digits)
    {
        if (digits.IsEmpty || digits.ContainsAnyExceptInRange('0', '9'))
        {
            throw new InvalidDataException($"{TypedText.Quote(digits)} is not a Content-Length");
        }

        return int.TryParse(digits, out var length) && length <= Limits.MessageBytes
            ? length
            : throw new InvalidDataException($"a message of {digits} bytes is over the limit of 1 MiB");
    }
}
