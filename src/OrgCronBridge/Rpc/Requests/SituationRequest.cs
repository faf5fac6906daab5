namespace OrgCronBridge.Rpc.Requests;

/// <summary>The parameters that give the time, the settings and the calendars.</summary>
internal abstract record SituationRequest
{
    public string? Now { get; init; }

    public int? Today { get; init; }

    public int? DayStartHour { get; init; }

    public int? SearchYears { get; init; }

    public int[]? Weekend { get; init; }

    /// <summary>The days off of all tasks, listed as in an entry's <c>skip</c>.</summary>
    public string? DaysOff { get; init; }

    /// <summary>Whether the timestamps of a change get repeaters that lead to their next dates.</summary>
    public bool? PhoneRepeater { get; init; }

    /// <summary>The calendars that the client could send. With these, it is asked for the three below when they are needed.</summary>
    public string?[]? CalendarNames { get; init; }

    public NamedCalendar?[]? Calendars { get; init; }

    /// <summary>The local zone, as pairs of Unix time and seconds east of UTC from then on.</summary>
    public long[]?[]? Offsets { get; init; }

    /// <summary>The years that <see cref="Offsets"/> and the holidays of <see cref="Calendars"/> cover.</summary>
    public int[]? Years { get; init; }
}
