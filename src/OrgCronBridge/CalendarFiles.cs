using OrgCronBridge.Core;
using OrgCronBridge.Core.Calendars;
using OrgCronBridge.Core.Days;

namespace OrgCronBridge;

/// <summary>Reads files of days off, and parses one again only when its bytes have changed.</summary>
internal sealed class CalendarFiles
{
    private const int MostRemembered = 16;

    private readonly Dictionary<string, (byte[] Bytes, DaysOff Days)> remembered = [];

    public DaysOff Read(string path)
    {
        var bytes = Bytes(path);
        if (remembered.TryGetValue(path, out var known) && known.Bytes.AsSpan().SequenceEqual(bytes))
        {
            return known.Days;
        }

        if (remembered.Count == MostRemembered)
        {
            remembered.Clear();
        }

        return (remembered[path] = (bytes, CalendarFile.Read(bytes, path))).Days;
    }

    private static byte[] Bytes(string path)
    {
        try
        {
            // Another program may have the file open for writing.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            if (file.Length > Limits.CalendarFileBytes)
            {
                throw new RefusalException($"{path}: the file is too large; the limit is 1 MiB");
            }

            var bytes = new byte[file.Length];
            file.ReadExactly(bytes);
            return bytes;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            var cause = error is FileNotFoundException or DirectoryNotFoundException ? "there is no such file"
                : Directory.Exists(path) ? "this is a folder, not a file"
                : error.Message.TrimEnd('.');
            throw new RefusalException($"{path}: {cause}");
        }
    }
}
