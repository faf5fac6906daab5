using OrgCronBridge.Core.Tasks.Entries;
using OrgCronBridge.Core.Tasks.Policies;
using OrgCronBridge.Rpc.Requests;

namespace OrgCronBridge.Rpc.Answers;

internal static class ChangeOptions
{
    /// <summary>A change to an entry, with the repeaters for a phone if the request asks for those.</summary>
    public static Change AsAskedBy(this Change change, SituationRequest request, Entry entry, Situation situation) =>
        request.PhoneRepeater == true ? PhoneRepeater.AddTo(change, entry, situation) : change;
}
