namespace OrgCronBridge.Core.Scheduling;

/// <summary>A set of wall-clock times. Each part of a <see cref="Series"/> is one, and most wrap another.</summary>
internal interface IOccurrences
{
    /// <summary>The earliest member later than <paramref name="after"/>, up to the day <paramref name="last"/>.</summary>
    LocalDateTime? Next(LocalDateTime after, LocalDate last);
}
