namespace OrgCronBridge.Shell;

internal static class ExitCode
{
    public const int Answered = 0;
    public const int Refused = 1;
    public const int WrongUsage = 2;
}
