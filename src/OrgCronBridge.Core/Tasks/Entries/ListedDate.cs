using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Scheduling;

namespace OrgCronBridge.Core.Tasks.Entries;

/// <summary>One item of REPEAT_EXCEPT or REPEAT_ALSO: a date with any time, or a range of two.</summary>
/// <param name="Text">As the user wrote it.</param>
internal sealed record ListedDate(Timestamp Start, Timestamp? End, string Text)
{
    public bool IsRange => End is not null;

    /// <summary>In our own spelling.</summary>
    public string Spelled => End is null ? Start.Bare : $"{Start.Bare}--{End.Bare}";

    public LocalDateTime First => Start.At;

    /// <summary>The last second of its last minute or day.</summary>
    public LocalDateTime Last => (End ?? Start) is { Time: not null } timed ? timed.At.PlusSeconds(59) : (End ?? Start).Day.LastSecond();

    public Occurrence Occurrence => new(First, HasTime: Start.Time is not null);

    public static ListedDate Of(Timestamp date) => new(new(date.Day, date.Time), End: null, new Timestamp(date.Day, date.Time).Bare);

    public static ListedDate Range(Timestamp start, Timestamp end) =>
        new(Of(start).Start, Of(end).Start, $"{Of(start).Text}--{Of(end).Text}");

    public bool Holds(LocalDateTime time) => First <= time && time <= Last;
}
