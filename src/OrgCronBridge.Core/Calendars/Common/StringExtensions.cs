namespace OrgCronBridge.Core.Calendars.Common;

/// <summary>Steps through a text. Each gives the text's length if it finds nothing.</summary>
internal static class StringExtensions
{
    /// <summary>The index of the first character from <paramref name="at"/> on that is none of these.</summary>
    public static int SkipAll(this string text, int at, string characters)
    {
        var distance = text.AsSpan(at).IndexOfAnyExcept(characters);
        return distance < 0 ? text.Length : at + distance;
    }

    /// <summary>The index of the first character from <paramref name="at"/> on that is one of these.</summary>
    public static int SkipTo(this string text, int at, string stops)
    {
        var distance = text.AsSpan(at).IndexOfAny(stops);
        return distance < 0 ? text.Length : at + distance;
    }
}
