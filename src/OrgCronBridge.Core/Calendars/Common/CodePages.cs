using System.Text;

namespace OrgCronBridge.Core.Calendars.Common;

/// <summary>Tells the code page of a file that is not in Unicode. It matters where titles say which days are worked.</summary>
internal static class CodePages
{
    // Words that a calendar in each can hardly do without: mainland China, Taiwan, and Russian in Windows, KOI8 and DOS.
    private static readonly (int Number, string Words)[] Known =
    [
        (936, "放假|假期|假日|补班|補班|上班|调休|日期|春节|元旦|国庆|(班)|（班）"),
        (950, "放假|假期|假日|補班|上班|調休|日期|春節|元旦|國慶"),
        .. new[] { 1251, 20866, 866 }.Select(number => (number, "день|День|абоч|ыходн|раздн|Дата|Новый")),
    ];

    public static Encoding Western => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static Encoding Of(ReadOnlyMemory<byte> bytes)
    {
        var (best, count) = Known.Select(Tried).MaxBy(tried => tried.Count);
        return count > 0 ? best : Western;

        (Encoding Encoding, int Count) Tried((int Number, string Words) page)
        {
            var encoding = CodePagesEncodingProvider.Instance.GetEncoding(page.Number)!;
            return (encoding, page.Words.Split('|').Sum(word => bytes.Span.Count(encoding.GetBytes(word))));
        }
    }
}
