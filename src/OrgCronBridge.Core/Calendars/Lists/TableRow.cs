namespace OrgCronBridge.Core.Calendars.Lists;

/// <param name="Line">Where it begins in the file.</param>
internal sealed record TableRow(int Line, string[] Cells)
{
    /// <summary>A row may be shorter than the header. The cells that it lacks are empty.</summary>
    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}
