using System.Text;
using System.Text.Unicode;

namespace OrgCronBridge.Core.Calendars.Common;

/// <summary>The lines of a file, however it was saved.</summary>
internal sealed class FileText
{
    private const int OpeningLength = 200;
    private const int WesternCodePage = 1252;

    private readonly ReadOnlyMemory<byte> bytes;
    private readonly bool needsUnicode;
    private readonly DayCollector collector;

    /// <param name="needsUnicode">Whether it matters what a label says in a script other than Latin.</param>
    public FileText(byte[] saved, bool needsUnicode, DayCollector collector)
    {
        var encoding = saved switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };
        (bytes, this.needsUnicode, this.collector) =
            (encoding is null ? saved : Encoding.Convert(encoding, Encoding.UTF8, saved), needsUnicode, collector);

        // DOS ended a file with Ctrl-Z.
        bytes = bytes.TrimEnd((byte)0x1A);
    }

    /// <summary>The first characters that are not blank.</summary>
    public string Opening =>
        Encoding.UTF8.GetString(bytes.Span[..Math.Min(bytes.Length, OpeningLength)]).TrimStart('\uFEFF').TrimStart();

    public bool HasLineThatStarts(string word) => RawLines().Any(line =>
        line.Span.TrimStart(" \t"u8) is var text
            && text.Length >= word.Length && Ascii.EqualsIgnoreCase(text[..word.Length], word));

    /// <summary>Those that are not empty.</summary>
    public List<Line> Lines() =>
        [.. RawLines().Index().Where(line => !line.Item.IsEmpty).Select(line => Decode(line.Index + 1, line.Item.Span))];

    /// <summary>Joins lines that begin with a space to the one before, as bytes: a fold may cut a character in two.</summary>
    public IEnumerable<Line> Unfolded()
    {
        var (first, whole) = (1, new List<byte>());
        foreach (var (index, line) in RawLines().Index())
        {
            if (line.Span is [(byte)' ' or (byte)'\t', ..])
            {
                whole.AddRange(line.Span[1..]);
            }
            else if (!line.IsEmpty)
            {
                yield return Decode(first, [.. whole]);
                first = index + 1;
                whole.Clear();
                whole.AddRange(line.Span);
            }
        }

        yield return Decode(first, [.. whole]);
    }

    private IEnumerable<ReadOnlyMemory<byte>> RawLines()
    {
        for (var rest = bytes; !rest.IsEmpty;)
        {
            var length = rest.Span.IndexOfAny((byte)'\r', (byte)'\n') is var end and >= 0 ? end : rest.Length;

            // Files that were joined have a byte-order mark on more lines than the first.
            yield return rest[(rest.Span.StartsWith("\uFEFF"u8) ? 3 : 0)..length];
            rest = rest[Math.Min(rest.Length, length + (rest.Span[length..].StartsWith("\r\n"u8) ? 2 : 1))..];
        }
    }

    // Dates are ASCII in every 8-bit code page, so taking the wrong one can spoil only a label.
    private Line Decode(int number, ReadOnlySpan<byte> line)
    {
        if (Utf8.IsValid(line))
        {
            return new(number, Encoding.UTF8.GetString(line));
        }

        return needsUnicode
            ? throw collector.Refuse(number, "your words cannot be looked for in this encoding; save the file as UTF-8")
            : new(number, CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!.GetString(line));
    }
}
