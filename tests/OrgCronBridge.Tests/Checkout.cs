namespace OrgCronBridge.Tests;

internal static class Checkout
{
    /// <summary>The project's folder.</summary>
    public static string Root { get; } = FindRoot(new(AppContext.BaseDirectory));

    private static string FindRoot(DirectoryInfo folder) =>
        folder.GetFiles("OrgCronBridge.sln").Length > 0 ? folder.FullName : FindRoot(folder.Parent!);
}
