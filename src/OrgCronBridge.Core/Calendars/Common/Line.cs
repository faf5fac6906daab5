namespace OrgCronBridge.Core.Calendars.Common;

/// <param name="Number">The first is 1.</param>
internal readonly record struct Line(int Number, string Text);
