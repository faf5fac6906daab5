using System.Text.Json;
using OrgCronBridge.Core;

namespace OrgCronBridge.Rpc.Answers;

/// <summary>A refusal on the wire: the data of an error, a warning, or the answer for one task of a batch.</summary>
/// <param name="Start">With <paramref name="End"/>, the offending characters of a rule.</param>
internal sealed record Fault(string Message, string? Field, int? Start, int? End, bool? NoRule, bool? NeedsLog)
{
    public static Fault Of(Refusal refusal) => new(
        refusal.Message,
        refusal.Field is { } field ? JsonNamingPolicy.CamelCase.ConvertName(field.ToString()) : null,
        refusal.Place?.Start.Value,
        refusal.Place?.End.Value,
        refusal.NoRule ? true : null,
        refusal.NeedsLog ? true : null);
}
