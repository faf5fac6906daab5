namespace OrgCronBridge.Rpc.Answers;

internal sealed record ServerInfo(int Protocol, string Version);
