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
            collector.OnLine(line.Number, listing, OrgSyntax.IsDiaryLine(line) ? () => sexps.AddSexps(line, listing) : () => AddDated(line));
        }

        void AddDated(Line line)
        {
            if (DayLineReader.ReadIfClear(line.Text.TrimStart('&')) is not { } days)
            {
                if (!collector.Filter.LeavesOut(new(line.Text, line.Text)))
                {
                    collector.Warn(line.Number, "an entry without a whole date gives no days off; write its date as 2026-03-06");
                }
            }
            else if (collector.CountsTimedEvents || !OrgSyntax.BeginsWithTime(days.Label))
            {
                collector.Add(days.Ranges, new(days.Label, days.Label));
            }
        }
    }
}
