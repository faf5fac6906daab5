using System.IO.Pipelines;
using System.Text.Json;
using Nerdbank.Streams;
using OrgCronBridge.Core;
using OrgCronBridge.Core.Days;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace OrgCronBridge.Rpc;

/// <summary>Answers requests on a stream until it ends. No error carries a stack trace.</summary>
internal sealed class Server(IJsonRpcMessageHandler frames, TextWriter log) : JsonRpc(frames)
{
    internal const int Refused = 1;
    internal const int NeedsYear = 2;

    /// <returns>The exit code: 0 at the end of input, 1 after a broken frame.</returns>
    public static async Task<int> RunAsync(Stream duplex, TextWriter log)
    {
        var stream = new BlockingStream(duplex);
        var frames = new GuardedFrames(new DuplexPipe(PipeReader.Create(stream), PipeWriter.Create(stream)), Formatter());
        using var server = new Server(frames, log) { SynchronizationContext = new InlineContext() };
        server.AddLocalRpcTarget(RpcTargetMetadata.FromShape<Methods>(), new Methods(), options: null);
        server.StartListening();
        try
        {
            await server.Completion;
            return 0;
        }
        catch (Exception error)
        {
            await log.WriteLineAsync($"org-cron-bridge: stopping: {error.Message.ReplaceLineEndings(" ")}");
            return 1;
        }
    }

    protected override JsonRpcError.ErrorDetail CreateErrorDetails(JsonRpcRequest request, Exception exception)
    {
        var (code, data) = exception switch
        {
            RefusalException refused => ((JsonRpcErrorCode)Refused, Fault.Of(refused.Refusal)),
            YearNeededException needed => ((JsonRpcErrorCode)NeedsYear, new YearNeeded(needed.Year)),
            BadParameterException => (JsonRpcErrorCode.InvalidParams, null),
            _ => (JsonRpcErrorCode.InternalError, (object?)null),
        };
        if (code == JsonRpcErrorCode.InternalError)
        {
            log.WriteLine($"org-cron-bridge: {request.Method} failed: {exception}");
        }

        return new() { Code = code, Message = exception.Message, Data = data };
    }

    [System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "WireJson holds every type.")]
    [System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage("AOT", "IL3050", Justification = "WireJson holds every type.")]
    private static SystemTextJsonFormatter Formatter() => new() { JsonSerializerOptions = new JsonSerializerOptions(WireJson.Default.Options) };
}
