using OrgCronBridge.Core.Export.Writing;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Export;

/// <summary>A TZID that some lines have, and a year in which one of their components starts.</summary>
public sealed record ZoneUse(string Name, int Year)
{
    /// <summary>Each zone that some content lines name, with the first year in which they do.</summary>
    public static ZoneUse[] In(IEnumerable<string> lines) => [.. Earliest(lines.Select(In).OfType<ZoneUse>())];

    /// <summary>One use for each name.</summary>
    internal static IEnumerable<ZoneUse> Earliest(IEnumerable<ZoneUse> uses) =>
        uses.GroupBy(use => use.Name).Select(sameName => sameName.MinBy(use => use.Year)!);

    private static ZoneUse? In(string line)
    {
        var colon = line.LastIndexOf(':');
        return NamedZone.NameIn(line[..colon]) is { } name ? new(name, DateText.Number(line.AsSpan(colon + 1, 4))) : null;
    }
}
