namespace OrgCronBridge.Rpc.Transport;

/// <summary>Runs what is posted to it at once, so that a request is read, answered and written on one thread.</summary>
/// <remarks>Requests come one at a time, and waking a pool thread takes longer than answering one.</remarks>
internal sealed class InlineContext : SynchronizationContext
{
    public override void Post(SendOrPostCallback d, object? state) => d(state);
}
