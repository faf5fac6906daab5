namespace OrgCronBridge.Rpc.Requests;

/// <summary>A calendar of days off, as the client defines it.</summary>
/// <param name="Holidays">Days worked out for the request's years only.</param>
/// <param name="Labels">The names of <paramref name="Holidays"/>, in the same order.</param>
/// <param name="Fault">Why Emacs could not make the calendar. Only the entries that use it are refused.</param>
/// <param name="Warning">What to tell the user of each entry that uses it.</param>
internal sealed record NamedCalendar(
    string? Name,
    string?[]? Dates,
    string?[]? Files,
    FilteredFile?[]? FilteredFiles,
    int[]? Holidays,
    string?[]? Labels,
    string? Fault,
    string? Warning);

/// <summary>A file with the words that tell its days apart.</summary>
internal sealed record FilteredFile(string? Path, string?[]? Only, string?[]? Except, string?[]? Working);
