using OrgCronBridge.Core;
using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Files;

/// <summary>The files of days off that one request reads. Together they may be no larger than one may be alone.</summary>
internal sealed class RequestFiles(CalendarFiles parser, SearchBudget budget)
{
    private const int MostFiles = 200;

    private readonly List<(ChosenFile File, byte[] Bytes)> loaded = [];

    /// <summary>The days of one calendar's files. All are measured before any is parsed, so that a refusal is quick.</summary>
    public List<DaysOff> Read(IEnumerable<ChosenFile> files)
    {
        var before = loaded.Count;
        List<(ChosenFile File, byte[] Bytes)> wanted = [];
        try
        {
            foreach (var file in files.Where(file => !wanted.Exists(other => other.File.IsSameAs(file))))
            {
                wanted.Add((file, Load(file)));
                RefuseIfTooMuch(file, isShared: before > 0);
            }
        }
        catch (RefusalException)
        {
            // What was never parsed takes nothing from the other calendars.
            loaded.RemoveRange(before, loaded.Count - before);
            throw;
        }

        return wanted.ConvertAll(one => parser.Parse(one.File, one.Bytes, budget));
    }

    private byte[] Load(ChosenFile file)
    {
        if (loaded.Find(other => other.File.IsSameAs(file)).Bytes is { } known)
        {
            return known;
        }

        loaded.Add((file, FileBytes.Read(file.Path)));
        return loaded[^1].Bytes;
    }

    private void RefuseIfTooMuch(ChosenFile last, bool isShared)
    {
        if (loaded.Count <= MostFiles && loaded.Sum(one => one.Bytes.Length) <= Limits.CalendarFileBytes)
        {
            return;
        }

        // The earlier files may be other tasks'. A batch stops short at a spent budget, and this task gets a request of its own.
        if (isShared)
        {
            budget.UseUp();
        }

        throw new RefusalException(
            $"{last.Path}: with this, the task has too many files or too large ones; the limit is {MostFiles} files and 1 MiB together, "
            + "so use fewer files, or export fewer years");
    }
}
