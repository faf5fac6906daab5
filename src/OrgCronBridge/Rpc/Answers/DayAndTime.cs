using OrgCronBridge.Core;
using OrgCronBridge.Core.Org;

namespace OrgCronBridge.Rpc.Answers;

/// <param name="Day">As Emacs's calendar counts days.</param>
/// <param name="Time">Such as <c>10:00-11:30</c>.</param>
internal sealed record DayAndTime(int Day, string? Time)
{
    public static DayAndTime Of(Timestamp stamp) => new(stamp.Day.Number(), stamp.TimeText);
}
