using OrgCronBridge.Core;
using OrgCronBridge.Core.Calendars;
using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Files;

/// <summary>A file of days off, and how it is to be read.</summary>
internal sealed record ChosenFile(string Path, FileReading Reading)
{
    public bool IsSameAs(ChosenFile other) => Path == other.Path && Reading.IsSameAs(other.Reading);
}

/// <summary>Parses files of days off, and parses one again only when its bytes have changed.</summary>
internal sealed class CalendarFiles
{
    private const int MostRemembered = 16;
    private const int LargeFileBytes = 64 * 1024;

    // A refusal is kept too, since Eldoc asks about a bad file as often as about a good one.
    private readonly List<(ChosenFile File, byte[] Bytes, Parsed<DaysOff> Days)> remembered = [];

    public DaysOff Parse(ChosenFile file, byte[] bytes, SearchBudget budget)
    {
        var index = remembered.FindIndex(known => known.File.IsSameAs(file));
        if (index >= 0 && remembered[index].Bytes.AsSpan().SequenceEqual(bytes))
        {
            return remembered[index].Days.OrRefuse();
        }

        if (index >= 0 || remembered.Count == MostRemembered)
        {
            remembered.RemoveAt(Math.Max(0, index));
        }

        remembered.Add((file, bytes, ParseAfresh(file, bytes, budget)));
        return remembered[^1].Days.OrRefuse();
    }

    private static Parsed<DaysOff> ParseAfresh(ChosenFile file, byte[] bytes, SearchBudget budget)
    {
        try
        {
            return CalendarFile.Read(bytes, file.Path, file.Reading, budget);
        }
        catch (RefusalException refused) when (!budget.IsSpent)
        {
            // A spent budget may be another file's doing, so that is not remembered.
            return refused.Refusal;
        }
        finally
        {
            // Reading takes many times the file's size, which an idle server would otherwise never give back.
            if (bytes.Length > LargeFileBytes)
            {
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive);
            }
        }
    }
}
