namespace OrgCronBridge.Rpc.Requests;

/// <summary>A fault of the client's, as opposed to one in what the user wrote.</summary>
internal sealed class BadParameterException(string message) : Exception(message);
