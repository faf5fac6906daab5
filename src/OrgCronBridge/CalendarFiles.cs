using OrgCronBridge.Core;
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
        var bytes = Bytes(path);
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

    private static byte[] Bytes(string path)
    {
        try
        {
            // Another program may have the file open for writing.
            const FileShare sharing = FileShare.ReadWrite | FileShare.Delete;
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, sharing, bufferSize: 0);
            if (file.Length > Limits.CalendarFileBytes)
            {
                throw new RefusalException($"{path}: the file is too large; the limit is 1 MiB, so export fewer years");
            }

            var bytes = new byte[file.Length];
            file.ReadExactly(bytes);
            return bytes;
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            throw new RefusalException($"{path}: {Cause(path, error)}");
        }
    }

    private static string Cause(string path, Exception error) => error switch
    {
        _ when path.Contains("://", StringComparison.Ordinal) => "this is an address, not a file; download it, and name the copy",
        FileNotFoundException or DirectoryNotFoundException or ArgumentException => "there is no such file; check its name",
        _ when Directory.Exists(path) => "this is a folder, not a file; name a file in it",
        UnauthorizedAccessException => "you may not read this file; check its permissions",
        NotSupportedException => "this is not an ordinary file; save it as one",
        _ => "the file cannot be read just now; check that its disk is there, and that no program has it locked",
    };
}
