using OrgCronBridge.Core.Calendars.Common;

namespace OrgCronBridge.Core.Calendars.Lists;

/// <summary>Yes and no, as tables write them.</summary>
internal static class YesOrNo
{
    // Taiwan's official calendar has 2 for a day off.
    private static readonly HashSet<string> Yes = WordSet.Of("true|t|yes|y|1|1.0|2|x|✓|✔|wahr|ja|vrai|oui|sí|si|sim|да|是");
    private static readonly HashSet<string> No = WordSet.Of("|false|f|no|n|0|0.0|✗|✘|falsch|nein|faux|non|não|нет|否");

    /// <summary>An empty cell is a no. Null means that the text is neither.</summary>
    public static bool? Of(string cell) => cell switch
    {
        _ when Yes.Contains(cell) => true,
        _ when No.Contains(cell) => false,
        _ => null,
    };
}
