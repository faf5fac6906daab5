namespace OrgCronBridge.Core.Org;

/// <summary>The date in a <see cref="DiarySexp"/>. Each part may be a number, a list or <c>t</c>.</summary>
internal sealed record DiaryDate(DiaryArgument Year, DiaryArgument Month, DiaryArgument Day)
{
    public const string Iso = "iso";
    public const string European = "european";
    public const string American = "american";

    /// <param name="style">As in <c>calendar-date-style</c>. Any other is taken for Emacs's default, the American.</param>
    public static DiaryDate? Read(DiaryArgument[] arguments, string? style) => (style, arguments) switch
    {
        (Iso, [var year, var month, var day]) => new(year, month, day),
        (European, [var day, var month, var year]) => new(year, month, day),
        (European, [var day, var month]) => new(DiaryArgument.Any, month, day),
        (_, [var month, var day, var year]) => new(year, month, day),
        (_, [var month, var day]) => new(DiaryArgument.Any, month, day),
        _ => null,
    };
}
