using OrgCronBridge.Core.Tasks.Entries;

namespace OrgCronBridge.Rpc.Requests;

// The parameters of the methods for one task. docs/protocol.md says what each means.

internal abstract record TaskRequest : SituationRequest
{
    public Entry? Entry { get; init; }

    public Entry RequiredEntry() => Parameters.Required(Entry, "entry");
}

internal sealed record CompleteRequest : TaskRequest;

internal sealed record SkipRequest(string? Through) : TaskRequest;

internal sealed record OccurrenceRequest(string? Date, AgendaLine? Line, string? Through, string? To) : TaskRequest;

internal sealed record AgendaLine(int? Day, int? Minute, string? Of);

internal sealed record AlignRequest(bool? Restart, int? Passed) : TaskRequest;

internal sealed record SetRequest(string? Text, string? Offered) : TaskRequest;

internal sealed record OfferRequest(string? DateStyle) : TaskRequest;

internal sealed record DescribeRequest(int? Count, bool? Restart, string? Text, string? Offered) : TaskRequest;
