using System.Text.Json;

namespace OrgCronBridge.Rpc.Transport;

/// <summary>What a client sent as one request, held against the rules of JSON-RPC 2.0.</summary>
/// <param name="Id">Undefined if there is none that can be sent back.</param>
/// <param name="Parameters">An object or an array.</param>
/// <param name="Flaw">Why this is not a request, or null if it is one.</param>
internal sealed record ClientRequest(JsonElement Id, string Method = "", JsonElement Parameters = default, string? Flaw = null)
{
    private static readonly JsonElement NoParameters = JsonElement.Parse("{}"u8);

    public bool IsNotification => Flaw is null && Id.ValueKind == JsonValueKind.Undefined;

    public int ParameterCount =>
        Parameters.ValueKind == JsonValueKind.Array ? Parameters.GetArrayLength() : Parameters.GetPropertyCount();

    public static ClientRequest Read(JsonElement request)
    {
        if (request.ValueKind != JsonValueKind.Object)
        {
            return new(Id: default, Flaw: "a request must be an object");
        }

        JsonElement id = default;
        try
        {
            id = Member(request, "id"u8);
            return id.ValueKind is JsonValueKind.Undefined or JsonValueKind.String or JsonValueKind.Number or JsonValueKind.Null
                ? Read(request, id)
                : new(Id: default, Flaw: "\"id\" must be a string, a number or null");
        }
        catch (InvalidOperationException)
        {
            // JSON's grammar allows a lone \ud800, and the parser objects only when the text is looked at.
            return new(id, Flaw: "a name in the request holds half of a surrogate pair");
        }
    }

    private static ClientRequest Read(JsonElement request, JsonElement id)
    {
        var version = Member(request, "jsonrpc"u8);
        if (version.ValueKind != JsonValueKind.String || !version.ValueEquals("2.0"u8))
        {
            return new(id, Flaw: "a request must have \"jsonrpc\": \"2.0\"");
        }

        var method = Member(request, "method"u8);
        if (method.ValueKind != JsonValueKind.String)
        {
            return new(id, Flaw: "a request must have a \"method\", which is a string");
        }

        var parameters = Member(request, "params"u8);
        return parameters.ValueKind switch
        {
            JsonValueKind.Undefined => new(id, method.GetString()!, NoParameters),
            JsonValueKind.Object or JsonValueKind.Array => new(id, method.GetString()!, parameters),
            _ => new(id, Flaw: "\"params\" must be an object, or be left out"),
        };
    }

    private static JsonElement Member(JsonElement request, ReadOnlySpan<byte> name) =>
        request.TryGetProperty(name, out var value) ? value : default;
}
