using System.Text;
using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Calendars;

/// <summary>Makes days off of a file's bytes, however they were saved.</summary>
public static class CalendarFile
{
    /// <param name="name">The file's name, for refusals.</param>
    public static DaysOff Read(byte[] bytes, string name)
    {
        var lines = Lines(bytes);
        var isIcs = name.EndsWith(".ics", StringComparison.OrdinalIgnoreCase)
            || lines.Exists(line => line.StartsWith("BEGIN:VCALENDAR", StringComparison.OrdinalIgnoreCase));
        return isIcs ? IcsParser.Read(lines, Place) : DayListParser.ReadLines(lines, Place);

        string Place(int line) => $"{name}:{line}";
    }

    // Dates are ASCII in every 8-bit code page, so reading those as UTF-8 can spoil only a label.
    private static List<string> Lines(byte[] bytes)
    {
        var withoutMark = bytes switch
        {
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
        using var reader = new StreamReader(new MemoryStream(bytes), withoutMark, detectEncodingFromByteOrderMarks: true);
        List<string> lines = [];
        while (reader.ReadLine() is { } line)
        {
            lines.Add(line);
        }

        return lines;
    }
}
