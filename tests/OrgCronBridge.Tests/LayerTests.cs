using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using OrgCronBridge.Core;
using OrgCronBridge.Shell;

namespace OrgCronBridge.Tests;

/// <summary>A folder may use only those that come before it in the tables of CONTRIBUTING.md.</summary>
/// <remarks>This goes by what the compiled code refers to. The build sees to it that each folder is a namespace.</remarks>
public partial class LayerTests
{
    private const string Core = "OrgCronBridge.Core";
    private const string Program = "OrgCronBridge";

    private static readonly IType[] Types =
    [
        .. new ArchLoader().LoadAssemblies(typeof(Refusal).Assembly, typeof(Commands).Assembly).Build().Types.Where(IsOurs),
    ];

    // As namespaces, the lowest first. What stands in no folder of Core is below all the rest.
    private static readonly List<string> Layers = [Core, .. FoldersUnder("The core", Core), .. FoldersUnder("The program", Program)];

    [Fact]
    public void The_map_has_every_folder_once_and_no_other() =>
        Assert.Equal(Types.Select(type => type.Namespace.FullName).Distinct().Order(), Layers.Order());

    [Fact]
    public void No_folder_uses_one_that_comes_after_it()
    {
        var uses = Types.SelectMany(type => type.Dependencies).Where(use => IsOurs(use.Target)).ToList();
        Assert.Contains(uses, use => LayerOf(use.Target) < LayerOf(use.Origin));

        var upwards = uses.Where(use => LayerOf(use.Target) > LayerOf(use.Origin))
            .Select(use => $"{use.Origin.FullName} uses {use.Target.FullName}")
            .ToHashSet();
        Assert.True(upwards.Count == 0, string.Join('\n', upwards));
    }

    // The library would count the T of one generic method as a type that another uses.
    private static bool IsOurs(IType type) =>
        type is not GenericParameter && type.Namespace.FullName.StartsWith($"{Program}.", StringComparison.Ordinal);

    private static int LayerOf(IType type) => Layers.IndexOf(type.Namespace.FullName);

    private static IEnumerable<string> FoldersUnder(string heading, string rootNamespace) =>
        File.ReadLines(Path.Combine(Checkout.Root, "CONTRIBUTING.md"))
            .SkipWhile(line => line != $"### {heading}")
            .SkipWhile(line => !line.StartsWith('|'))
            .TakeWhile(line => line.StartsWith('|'))
            .SelectMany(row => InBackquotes().Matches(row.Split('|')[1]))
            .Select(folder => $"{rootNamespace}.{folder.Groups[1].Value.Replace('/', '.')}");

    [GeneratedRegex("`(.+?)`")]
    private static partial Regex InBackquotes();
}
