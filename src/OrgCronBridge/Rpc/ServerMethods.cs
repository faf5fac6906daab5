using System.Reflection;
using NodaTime.TimeZones;
using OrgCronBridge.Core.Calendars.Places;
using OrgCronBridge.Rpc.Answers;
using OrgCronBridge.Rpc.Requests;
using StreamJsonRpc;

namespace OrgCronBridge.Rpc;

/// <summary>The methods that tell of the program itself.</summary>
internal sealed class ServerMethods
{
    /// <summary>It stays at 1 for as long as released clients work. The package tells an older program by its version.</summary>
    internal const int Protocol = 1;

    [JsonRpcMethod("server/info")]
    public static ServerInfo Info() =>
        new(Protocol, typeof(ServerMethods).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion);

    [JsonRpcMethod("server/names")]
    public static string[] Names(NamesRequest request)
    {
        IEnumerable<string> names = Parameters.Required(request.Of, "of") switch
        {
            "zones" => DateTimeZoneProviders.Tzdb.Ids,
            "zoneData" => [TzdbDateTimeZoneSource.Default.TzdbVersion],
            "places" => KnownPlaces.All.Select(place => place.Code),
            _ => throw new BadParameterException("\"of\" must be zones, zoneData or places"),
        };
        return [.. names.Where(name => name.StartsWith(request.Prefix ?? "", StringComparison.OrdinalIgnoreCase))];
    }
}
