namespace OrgCronBridge.Core.Calendars.Lines;

/// <summary>What the text between two dates makes of the second.</summary>
internal enum Connector
{
    /// <summary>Another day off.</summary>
    List,

    /// <summary>The end of a range.</summary>
    Range,

    /// <summary>A part of the label, as in "closed (moved from 2026-12-01)".</summary>
    Label,

    /// <summary>Any of those.</summary>
    Unclear,
}
