namespace OrgCronBridge.Core.English.Lexing;

internal static class Spelling
{
    /// <summary>How many letters must be added, dropped, changed or swapped to turn one word into the other.</summary>
    public static int Distance(string one, string other)
    {
        var edits = new int[one.Length + 1, other.Length + 1];
        for (var i = 0; i <= one.Length; i++)
        {
            for (var j = 0; j <= other.Length; j++)
            {
                edits[i, j] = i == 0 || j == 0 ? i + j : Cheapest(i, j);
            }
        }

        return edits[one.Length, other.Length];

        int Cheapest(int i, int j)
        {
            var changed = edits[i - 1, j - 1] + (one[i - 1] == other[j - 1] ? 0 : 1);
            var isSwap = i > 1 && j > 1 && one[i - 1] == other[j - 2] && one[i - 2] == other[j - 1];
            return Math.Min(
                isSwap ? Math.Min(changed, edits[i - 2, j - 2] + 1) : changed, Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1);
        }
    }
}
