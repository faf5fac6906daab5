using OrgCronBridge.Core.Days;
using PublicHoliday;

namespace OrgCronBridge.Core.Calendars.Places;

/// <summary>A country or region whose public holidays we know.</summary>
public sealed class Place
{
    private readonly Func<IPublicHolidays> library;
    private readonly Correction[] corrections;

    internal Place(string code, string name, Func<IPublicHolidays> library, params Correction[] corrections)
    {
        Code = code;
        Name = name;
        this.library = library;
        this.corrections = corrections;
    }

    /// <summary>As ISO 3166 has it.</summary>
    public string Code { get; }

    public string Name { get; }

    public DaysOff Holidays => new PlaceDays(this, budget: null);

    internal List<PlaceHoliday> DaysOf(int year)
    {
        List<PlaceHoliday> days = [];
        foreach (var holiday in AskLibrary(year))
        {
            var day = new PlaceHoliday(LocalDate.FromDateTime(holiday.HolidayDate), holiday.EnglishName, holiday.HolidayKey);
            var observed = LocalDate.FromDateTime(holiday.ObservedDate);
            days.AddRange(observed == day.Day ? [day] : [day, day.SubstituteOn(observed)]);
        }

        foreach (var correct in corrections)
        {
            correct(days, year);
        }

        return days.FindAll(day => day.Day.Year == year);
    }

    // A new calendar each time, since one keeps every year that it was asked about.
    private IList<Holiday> AskLibrary(int year)
    {
        try
        {
            return library().PublicHolidaysInformation(year);
        }
        catch (ArgumentOutOfRangeException)
        {
            throw new RefusalException(
                $"the holidays of {Code} are not known for the year {year}; list them in a calendar of your own",
                EntryField.Skip);
        }
    }
}
