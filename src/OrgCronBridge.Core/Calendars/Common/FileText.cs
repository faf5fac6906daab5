using System.Text;
using System.Text.Unicode;

namespace OrgCronBridge.Core.Calendars.Common;

/// <summary>The lines of a file, however it was saved.</summary>
internal sealed class FileText(byte[] saved, DayCollector collector)
{
    private const int OpeningLength = 200;

    // DOS ended a file with this.
    private const byte ControlZ = 0x1A;

    // In UTF-8 or an 8-bit code page.
    private readonly ReadOnlyMemory<byte> bytes = WithoutWideEncoding(saved).TrimEnd(ControlZ);

    /// <summary>The first characters that are not blank.</summary>
    public string Opening =>
        Encoding.UTF8.GetString(bytes.Span[..Math.Min(bytes.Length, OpeningLength)]).TrimStart('\uFEFF').TrimStart();

    /// <summary>Those that are not empty.</summary>
    public List<Line> Lines =>
        field ??= [.. RawLines().Index().Where(line => !line.Item.IsEmpty).Select(line => Decode(line.Index + 1, line.Item.Span))];

    private Encoding CodePage => field ??= CodePages.Of(bytes);

    public bool HasExtension(string extension) => collector.FileName.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    /// <param name="word">In ASCII. Letter case and indentation do not matter.</param>
    public bool HasLineThatStarts(string word) => RawLines().Any(line =>
    {
        var text = line.Span.TrimStart(" \t"u8);
        return text.Length >= word.Length && Ascii.EqualsIgnoreCase(text[..word.Length], word);
    });

    /// <summary>Joins lines that begin with a space to the one before, as bytes: a fold may cut a character in two.</summary>
    public IEnumerable<Line> Unfolded()
    {
        var firstNumber = 1;
        List<byte> whole = [];
        foreach (var (index, line) in RawLines().Index())
        {
            if (line.Span is [(byte)' ' or (byte)'\t', ..])
            {
                whole.AddRange(line.Span[1..]);
            }
            else if (!line.IsEmpty)
            {
                yield return Decode(firstNumber, [.. whole]);
                firstNumber = index + 1;
                whole.Clear();
                whole.AddRange(line.Span);
            }
        }

        yield return Decode(firstNumber, [.. whole]);
    }

    // UTF-16 and UTF-32 show in a byte-order mark, or in the zero byte of a first character that is ASCII.
    private static ReadOnlyMemory<byte> WithoutWideEncoding(byte[] saved)
    {
        var encoding = saved switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };
        return encoding is null ? saved : Encoding.Convert(encoding, Encoding.UTF8, saved);
    }

    private IEnumerable<ReadOnlyMemory<byte>> RawLines()
    {
        var rest = bytes;
        while (!rest.IsEmpty)
        {
            var lineEnd = rest.Span.IndexOfAny((byte)'\r', (byte)'\n');
            var end = lineEnd < 0 ? rest.Length : lineEnd;

            // Files that were joined have a byte-order mark on more lines than the first.
            var start = rest.Span.StartsWith("\uFEFF"u8) ? "\uFEFF"u8.Length : 0;
            yield return rest[start..end];

            var next = end + (rest.Span[end..].StartsWith("\r\n"u8) ? 2 : 1);
            rest = rest[Math.Min(rest.Length, next)..];
        }
    }

    private Line Decode(int number, ReadOnlySpan<byte> line)
    {
        if (Utf8.IsValid(line))
        {
            return new(number, Encoding.UTF8.GetString(line));
        }

        return collector.Filter.NeedsUnicode && CodePage.Equals(CodePages.Western)
            ? throw collector.Refuse(number, "words cannot be looked for in this encoding; save the file as UTF-8")
            : new(number, CodePage.GetString(line));
    }
}
