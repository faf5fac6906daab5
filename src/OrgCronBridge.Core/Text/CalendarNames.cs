namespace OrgCronBridge.Core.Text;

/// <summary>The English names of months and weekdays, whatever the user's locale.</summary>
internal static class CalendarNames
{
    /// <summary>January is at index 0.</summary>
    public static readonly string[] Months =
    [
        "January", "February", "March", "April", "May", "June",
        "July", "August", "September", "October", "November", "December",
    ];

    /// <summary>Sunday is at index 0.</summary>
    public static readonly string[] Weekdays = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
}
