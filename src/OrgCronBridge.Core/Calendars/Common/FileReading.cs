using OrgCronBridge.Core.Days;

namespace OrgCronBridge.Core.Calendars.Common;

/// <summary>All that decides a file's days, besides its own text.</summary>
public sealed record FileReading(WordFilter Words)
{
    public CalendarUse Use { get; init; }

    /// <summary>Emacs's <c>calendar-date-style</c>, if that is known.</summary>
    public string? DateStyle { get; init; }

    public bool IsSameAs(FileReading other) => Use == other.Use && DateStyle == other.DateStyle && Words.IsSameAs(other.Words);
}
