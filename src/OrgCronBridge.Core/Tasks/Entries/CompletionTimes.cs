using OrgCronBridge.Core.Org;

namespace OrgCronBridge.Core.Tasks.Entries;

/// <summary>The times of completion that stand in an entry, whoever wrote them. One that cannot be read is left out.</summary>
internal sealed class CompletionTimes(Entry entry)
{
    // Newest first.
    private readonly LocalDateTime[] log = [.. (entry.Log ?? "").Split('\n').Select(Read).OfType<LocalDateTime>().OrderDescending()];

    public LocalDateTime? Closed { get; } = Read(entry.Closed);

    public LocalDateTime? LastRepeat { get; } = Read(entry.LastRepeat);

    /// <summary>Whether Emacs writes a log line when a task repeats, as it does unless told not to.</summary>
    public bool EmacsLogsRepeats { get; } = entry.LogsRepeats ?? true;

    public LocalDateTime? NewestLogLine => log is [var newest, ..] ? newest : null;

    /// <summary>LAST_REPEAT, or a newer log line.</summary>
    public LocalDateTime? Newest => LastRepeat is null || NewestLogLine > LastRepeat ? NewestLogLine : LastRepeat;

    /// <summary>The day of each completion, as Org counts days.</summary>
    public IEnumerable<LocalDate> Days(Situation situation) =>
        (LastRepeat is { } last && !IsLogged(last) ? log.Append(last) : log).Select(situation.OrgDayOf);

    public bool IsLastRepeat(LocalDateTime time) => LastRepeat is { } lastRepeat && IsSameCompletion(lastRepeat, time);

    public bool IsLogged(LocalDateTime time) => log.Any(line => IsSameCompletion(line, time));

    /// <summary>Whether a second completion is on record for the day of one.</summary>
    public bool HasAnotherOnDayOf(LocalDateTime time) =>
        log.Append(LastRepeat ?? time).Any(other => other.Date == time.Date && !IsSameCompletion(other, time));

    /// <summary>The log lines of the completions before the one at a time, newest first.</summary>
    public IEnumerable<LocalDateTime> LogLinesBefore(LocalDateTime time) =>
        log.Where(line => line <= time).Skip(log.Any(line => line <= time && IsSameCompletion(line, time)) ? 1 : 0);

    private static LocalDateTime? Read(string? text) => Timestamp.InProperty(text)?.At;

    // The clock may tick between the two edits of one completion.
    private static bool IsSameCompletion(LocalDateTime one, LocalDateTime other) => one.MinutesFrom(other) <= 1;
}
