namespace OrgCronBridge.Core.Text;

/// <summary>Numbers and lists in English.</summary>
internal static class Words
{
    public static string Ordinal(int n) => n + (n % 100 is >= 11 and <= 13 ? "th" : (n % 10) switch
    {
        1 => "st",
        2 => "nd",
        3 => "rd",
        _ => "th",
    });

    public static string Counted(int n, string noun) => n == 1 ? $"1 {noun}" : $"{n} {noun}s";

    public static string Every(int n, string noun) => n == 1 ? $"every {noun}" : $"every {n} {noun}s";

    public static string List(IEnumerable<string> items, string conjunction = "and") => items.ToArray() switch
    {
        [] => "",
        [var only] => only,
        [.. var most, var last] => $"{string.Join(", ", most)} {conjunction} {last}",
    };

    /// <summary>Names each value, but three or more in a row as "first to last".</summary>
    public static IEnumerable<string> Runs(IEnumerable<int> values, Func<int, string> name)
    {
        var all = values.ToArray();
        for (var first = 0; first < all.Length; first++)
        {
            var last = first;
            while (last + 1 < all.Length && all[last + 1] == all[last] + 1)
            {
                last++;
            }

            yield return last - first >= 2 ? $"{name(all[first])} to {name(all[last])}" : name(all[first]);
            first = last - first >= 2 ? last : first;
        }
    }

    /// <summary>Such as "1 to 3, 5 and 9".</summary>
    public static string Numbers(IEnumerable<int> values) => List(Runs(values, number => $"{number}"));

    /// <summary>The even gap between values, if they have one.</summary>
    public static int? Step(IReadOnlyList<int> values) =>
        values.Skip(1).Select((value, i) => value - values[i]).Distinct().ToArray() is [var step] ? step : null;
}
