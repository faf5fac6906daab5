using System.Diagnostics.CodeAnalysis;
using System.IO.Pipelines;
using System.Text.Json;
using Nerdbank.Streams;
using OrgCronBridge.Core;
using OrgCronBridge.Core.Days;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace OrgCronBridge.Rpc;

/// <summary>Answers requests on a stream until it ends. No error shows a stack trace or the name of a type.</summary>
internal sealed class Server(IJsonRpcMessageHandler frames, TextWriter log) : JsonRpc(frames)
{
    internal const int Refused = 1;
    internal const int NeedsYear = 2;
    internal const int NeedsMore = 3;

    /// <param name="processorTime">What bounds the work of a batch; by default, this process's use of the processor.</param>
    /// <returns>The exit code: 0 at the end of input, 1 after a broken frame.</returns>
    public static async Task<int> RunAsync(Stream duplex, TextWriter log, Func<TimeSpan>? processorTime = null)
    {
        var stream = new BlockingStream(duplex);
        var pipe = new DuplexPipe(PipeReader.Create(stream), PipeWriter.Create(stream));
        var methods = RpcTargetMetadata.FromShape<Methods>();
        var frames = new GuardedFrames(pipe, Formatter(), methods, processorTime ?? (() => Environment.CpuUsage.TotalTime));
        using var server = new Server(frames, log) { SynchronizationContext = new InlineContext() };
        server.AddLocalRpcTarget(methods, new Methods(), options: null);
        server.StartListening();
        try
        {
            await server.Completion;
            return 0;
        }
        catch (Exception error)
        {
            await log.WriteLineAsync($"org-cron-bridge: stopping: {Reason(error)}");
            return 1;
        }
    }

    protected override JsonRpcError.ErrorDetail CreateErrorDetails(JsonRpcRequest request, Exception exception)
    {
        var (code, data) = exception switch
        {
            RefusalException refused => ((JsonRpcErrorCode)Refused, Fault.Of(refused.Refusal)),
            YearNeededException needed => ((JsonRpcErrorCode)NeedsYear, new YearNeeded(needed.Year)),
            NeedsException lacking => ((JsonRpcErrorCode)NeedsMore, lacking.Needs),
            BadParameterException => (JsonRpcErrorCode.InvalidParams, null),
            _ => (JsonRpcErrorCode.InternalError, (object?)null),
        };
        if (code != JsonRpcErrorCode.InternalError)
        {
            return new() { Code = code, Message = exception.Message, Data = data };
        }

        log.WriteLine($"org-cron-bridge: {request.Method} failed: {Reason(exception)}");
        return new() { Code = code, Message = "this is a fault in org-cron-bridge; please report it, with the rule or request" };
    }

    // Ours are fit to show. Those of .NET and of libraries name types, as words with a dot before a capital.
    private static string Reason(Exception error) => error is InvalidDataException
        ? error.Message
        : string.Join(' ', error.Message.ReplaceLineEndings(" ").Split(' ').Select(word => IsTypeName(word) ? "..." : word));

    private static bool IsTypeName(string word) => word.Split('.').Skip(1).Any(part => part is [>= 'A' and <= 'Z', ..]);

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "WireJson holds every type.")]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "WireJson holds every type.")]
    private static SystemTextJsonFormatter Formatter() =>
        new() { JsonSerializerOptions = new JsonSerializerOptions(WireJson.Default.Options) };
}
