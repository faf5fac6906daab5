namespace OrgCronBridge.Rpc.Requests;

/// <summary>A calendar of days off, as the client defines it.</summary>
/// <param name="Holidays">Days worked out for the request's years only.</param>
/// <param name="Labels">The names of <paramref name="Holidays"/>, in the same order.</param>
/// <param name="YearFaults">The years that Emacs could not work out. Only a search that looks at one is refused.</param>
/// <param name="Fault">Why Emacs could not make the calendar. Only the entries that use it are refused.</param>
/// <param name="Warning">What to tell the user of each entry that uses it.</param>
/// <param name="DateStyle">The order of a date's numbers in the diary lines of its files.</param>
internal sealed record NamedCalendar(
    string? Name,
    string?[]? Dates,
    string?[]? Files,
    FilteredFile?[]? FilteredFiles,
    int[]? Holidays,
    string?[]? Labels,
    YearFault?[]? YearFaults,
    string? Fault,
    string? Warning,
    string? DateStyle);

internal sealed record YearFault(int? Year, string? Message);

/// <summary>A file with the words that tell its days apart.</summary>
internal sealed record FilteredFile(string? Path, string?[]? Only, string?[]? Except, string?[]? Working);
