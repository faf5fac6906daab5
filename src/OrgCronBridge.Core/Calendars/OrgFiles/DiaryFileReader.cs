using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Calendars.Lines;

namespace OrgCronBridge.Core.Calendars.OrgFiles;

/// <summary>Reads Emacs's diary file: its sexps, and its lines that begin with a whole date.</summary>
internal static class DiaryFileReader
{
    /// <summary>One that has no sexp is a list like any other.</summary>
    public static bool Recognizes(FileText file) => file.Lines.Exists(OrgSyntax.IsDiaryLine);

    public static void Read(FileText file, DayCollector collector)
    {
        DiarySexps sexps = new(file, collector);

        // A line that is indented goes on with the entry above it.
        foreach (var line in LineSyntax.Content(DateSpellings.YearFirst(file.Lines)).Where(line => !char.IsWhiteSpace(line.Text[0])))
        {
            var words = OrgSyntax.WordsOf(line.Text);
            Listing listing = new(words, words);
            Action add = OrgSyntax.IsDiaryLine(line) ? () => sexps.AddSexps(line, listing) : () => AddDated(line, listing, collector);
            collector.OnLine(line.Number, listing, add);
        }
    }

    private static void AddDated(Line line, Listing asWritten, DayCollector collector)
    {
        var days = DayLineReader.ReadIfClear(line.Text.TrimStart('&'));
        if (days is not null && (collector.CountsTimedEvents || !OrgSyntax.BeginsWithTime(days.Label)))
        {
            collector.Add(days.Ranges, new(days.Label, days.Label));
        }
        else if (days is null && !collector.Filter.LeavesOut(asWritten))
        {
            collector.Warn(line.Number, "an entry without a whole date gives no days off; write its date as 2026-03-06");
        }
    }
}
