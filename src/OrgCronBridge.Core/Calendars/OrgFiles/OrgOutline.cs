using OrgCronBridge.Core.Calendars.Common;

namespace OrgCronBridge.Core.Calendars.OrgFiles;

/// <summary>Follows an Org file line by line, and knows which entry and block the line is in.</summary>
internal sealed class OrgOutline
{
    private const int LongestHeading = 1000;

    // The level of the archived or commented tree that the line is in, if any.
    private int? hiddenLevel;
    private bool isInBlock;

    public string Title { get; private set; } = "";

    /// <summary>Such as <c>:school:public:</c>, or empty.</summary>
    public string Tags { get; private set; } = "";

    /// <summary>Whether the line is in a comment, a source block, or an archived or commented tree.</summary>
    public bool IsHidden { get; private set; }

    public void MoveTo(Line line)
    {
        if (OrgSyntax.HeadingStart().Match(line.Text) is { Success: true } stars)
        {
            var headingEnd = Math.Max(stars.Length, Math.Min(line.Text.Length, LongestHeading));
            EnterHeading(level: stars.Length - 1, line.Text[stars.Length..headingEnd].TrimEnd());
        }
        else if (OrgSyntax.BlockEdge().Match(line.Text) is { Success: true } edge)
        {
            isInBlock = edge.Groups["begin"].Success;
        }

        IsHidden = hiddenLevel is not null || isInBlock || OrgSyntax.Comment().IsMatch(line.Text);
    }

    private void EnterHeading(int level, string heading)
    {
        var lastWord = heading.Split(' ', '\t')[^1];
        Tags = lastWord is [':', _, .., ':'] ? lastWord : "";
        Title = OrgSyntax.WordsOf(heading[..^Tags.Length]);

        // A heading ends any block that was left open.
        isInBlock = false;

        var isInsideHiddenTree = level > hiddenLevel;
        if (isInsideHiddenTree)
        {
            return;
        }

        var isCommented = $"{Title} ".StartsWith("COMMENT ", StringComparison.Ordinal);
        var isArchived = Tags.Contains(":ARCHIVE:", StringComparison.Ordinal);
        hiddenLevel = isCommented || isArchived ? level : null;
    }
}
