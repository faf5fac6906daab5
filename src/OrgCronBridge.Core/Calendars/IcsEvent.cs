namespace OrgCronBridge.Core.Calendars;

/// <summary>What decides the days of one VEVENT.</summary>
/// <param name="place">The file and line where it begins.</param>
internal sealed class IcsEvent(string place)
{
    public string Place => place;

    public string? Id { get; set; }

    public LocalDate? Start { get; set; }

    /// <summary>The day after the last.</summary>
    public LocalDate? End { get; set; }

    /// <summary>The repeat that this stands in for, of the event with the same <see cref="Id"/>.</summary>
    public LocalDate? Replaces { get; set; }

    /// <summary>Its duration, repeats and status, for Ical.Net.</summary>
    public List<string> Lines { get; } = [];

    public static string Line(string name, LocalDate day) => $"{name};VALUE=DATE:{day.Year:0000}{day.Month:00}{day.Day:00}";
}
