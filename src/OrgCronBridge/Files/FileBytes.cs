using System.Runtime.InteropServices;
using System.Text;
using OrgCronBridge.Core;

namespace OrgCronBridge.Files;

/// <summary>Gets the bytes of a file of days off, or refuses it with the cause.</summary>
internal static class FileBytes
{
    private const string NotOrdinary = "this is a pipe or a device, not a file; save its text in a file, and name that";

    public static byte[] Read(string path)
    {
        if (IsPipeOrDevice(path))
        {
            throw new RefusalException($"{path}: {NotOrdinary}");
        }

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
        NotSupportedException => NotOrdinary,
        _ => "the file cannot be read just now; check that its disk is there, and that no program has it locked",
    };

    // On Unix, opening a named pipe waits for a writer, and .NET 10 shows no file's type. So this asks the runtime's own stat,
    // whose answer has the same layout on every system: flags, then the mode. Windows opens a pipe at once, and has no length for it.
    private static bool IsPipeOrDevice(string path)
    {
        const int TypeBits = 0xF000, OrdinaryFile = 0x8000, Folder = 0x4000;
        var status = new int[128];
        return !OperatingSystem.IsWindows()
            && Stat(Encoding.UTF8.GetBytes($"{path}\0"), status) == 0
            && (status[1] & TypeBits) is not (OrdinaryFile or Folder);
    }

    [DllImport("libSystem.Native", EntryPoint = "SystemNative_Stat")]
    private static extern int Stat(byte[] path, [Out] int[] status);
}
