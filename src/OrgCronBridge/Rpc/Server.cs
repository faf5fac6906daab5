using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using OrgCronBridge.Files;
using OrgCronBridge.Rpc.Transport;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace OrgCronBridge.Rpc;

/// <summary>Answers the requests of docs/protocol.md until its input ends.</summary>
internal sealed class Server : JsonRpc
{
    private static readonly JsonRpcTargetOptions OneRequestRecord = new() { UseSingleObjectParameterDeserialization = true };

    private readonly MethodTable methods;
    private readonly TextWriter log;

    private Server(MessageHandler handler, MethodTable methods, TextWriter log)
        : base(handler)
    {
        this.methods = methods;
        this.log = log;
        SynchronizationContext = new InlineContext();

        // Or else each refusal is written out with its stack trace, for nobody to read.
        TraceSource.Switch.Level = SourceLevels.Off;

        var files = new CalendarFiles();
        AddMethods(new ServerMethods());
        AddMethods(new RuleMethods(files));
        AddMethods(new TaskMethods(files));
        AddMethods(new OccurrenceMethods(files));
        AddMethods(new BatchMethods(files));
        AddMethods(new ExportMethods(files));
    }

    public IEnumerable<string> MethodNames => methods.Names;

    /// <param name="processorTime">What bounds the work of a batch; by default, this process's use of the processor.</param>
    public static Server Create(Stream input, Stream output, TextWriter log, Func<TimeSpan>? processorTime = null)
    {
        var methods = new MethodTable();
        processorTime ??= () => Environment.CpuUsage.TotalTime;
        var handler = new MessageHandler(new FrameStream(input, output), CreateFormatter(), WireJson.Default, methods, processorTime);
        return new(handler, methods, log);
    }

    /// <returns>The exit code: 0 at the end of input, 1 after a broken frame.</returns>
    public async Task<int> RunAsync()
    {
        StartListening();
        try
        {
            await Completion;
            return 0;
        }
        catch (Exception error)
        {
            await log.WriteLineAsync($"org-cron-bridge: stopping: {Errors.Reason(error)}");
            return 1;
        }
    }

    protected override JsonRpcError.ErrorDetail CreateErrorDetails(JsonRpcRequest request, Exception exception)
    {
        var error = Errors.For(exception);
        if (error.Code == JsonRpcErrorCode.InternalError)
        {
            log.WriteLine($"org-cron-bridge: {request.Method} failed: {Errors.Reason(exception)}");
        }

        return error;
    }

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "WireJson holds every type.")]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "WireJson holds every type.")]
    private static SystemTextJsonFormatter CreateFormatter() => new() { JsonSerializerOptions = WireJson.Default.Options };

    // FromShape would need no excuse, but it builds a second description of every type on the wire, which slows the start.
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "Only events need dynamic code, and the targets have none.")]
    private void AddMethods<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.All)] T>(T target)
        where T : class
    {
        var metadata = RpcTargetMetadata.FromClass(typeof(T));
        methods.Add(metadata);
        AddLocalRpcTarget(metadata, target, OneRequestRecord);
    }
}
