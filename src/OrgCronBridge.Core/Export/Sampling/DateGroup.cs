namespace OrgCronBridge.Core.Export.Sampling;

/// <summary>Those of a track's dates that one RRULE is to give.</summary>
/// <param name="Dates">In local time, in order, and each once.</param>
/// <param name="HasTimes">A calendar's event is either all-day or timed, so a group never mixes the two.</param>
/// <param name="TimeOfDay">Its time by the rule's own clock, if the track's other times are in other groups.</param>
internal sealed record DateGroup(LocalDateTime[] Dates, bool HasTimes, LocalTime? TimeOfDay = null)
{
    /// <summary>Up to so many times of day can each have a group, and so an event of their own.</summary>
    public const int MostTimesOfDay = 8;
}
