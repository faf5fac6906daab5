namespace OrgCronBridge.Core.Calendars.Common;

/// <summary>Steps through a text. Each gives the text's length if it finds nothing.</summary>
internal static class StringExtensions
{
    public static int SkipAll(this string text, int at, string characters) =>
        text.AsSpan(at).IndexOfAnyExcept(characters) is var length and >= 0 ? at + length : text.Length;

    public static int SkipTo(this string text, int at, string stops) =>
        text.AsSpan(at).IndexOfAny(stops) is var length and >= 0 ? at + length : text.Length;
}
