using OrgCronBridge.Core.Calendars;
using OrgCronBridge.Core.Days;

namespace OrgCronBridge;

/// <summary>Reads files of days off, and parses one again only when its bytes have changed.</summary>
internal sealed class CalendarFiles
{
    private const int MostRemembered = 16;
    private const int LargeFileBytes = 64 * 1024;

    private readonly List<(string Path, WordFilter Words, byte[] Bytes, Lazy<DaysOff> Days)> remembered = [];

    public DaysOff Read(string path, WordFilter words)
    {
        var bytes = FileBytes.Read(path);
        var index = remembered.FindIndex(file => file.Path == path && file.Words.IsSameAs(words));
        if (index >= 0 && remembered[index].Bytes.AsSpan().SequenceEqual(bytes))
        {
            return remembered[index].Days.Value;
        }

        if (index >= 0 || remembered.Count == MostRemembered)
        {
            remembered.RemoveAt(Math.Max(0, index));
        }

        // Lazy keeps a refusal too, since Eldoc asks about a bad file as often as about a good one.
        remembered.Add((path, words, bytes, new(() => Parse(bytes, path, words))));
        return remembered[^1].Days.Value;
    }

    private static DaysOff Parse(byte[] bytes, string path, WordFilter words)
    {
        try
        {
            return CalendarFile.Read(bytes, path, words);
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
