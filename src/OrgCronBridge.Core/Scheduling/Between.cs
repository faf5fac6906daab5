namespace OrgCronBridge.Core.Scheduling;

/// <summary>Keeps what lies from a start through a last day.</summary>
internal sealed class Between(IOccurrences source, LocalDateTime? start, LocalDate? until) : IOccurrences
{
    public LocalDateTime? Next(LocalDateTime after, LocalDate last) =>
        source.Next(start > after ? start.Value.JustBefore() : after, LocalDate.Min(last, until ?? last));
}
