using PublicHoliday;

namespace OrgCronBridge.Core.Calendars.Places;

/// <summary>A public holiday, or the day that is given in its place.</summary>
/// <param name="Key">One of the library's <see cref="HolidayKeys"/>, or null for a day that we add.</param>
internal readonly record struct PlaceHoliday(LocalDate Day, string Label, string? Key = null)
{
    public PlaceHoliday SubstituteOn(LocalDate day) => this with { Day = day, Label = $"{Label}, substitute day" };
}
