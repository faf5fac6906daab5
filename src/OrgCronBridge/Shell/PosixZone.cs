using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime.TimeZones;

namespace OrgCronBridge.Shell;

/// <summary>A zone that TZ spells out, such as JST-9 or CET-1CEST,M3.5.0,M10.5.0/3. .NET reads all of these as UTC.</summary>
internal sealed partial class PosixZone : DateTimeZone
{
    private const string Name = "(?:[A-Za-z]{3,}|<[-+A-Za-z0-9]{3,}>)";
    private const string Clock = "[-+]?[0-9]{1,3}(?::[0-5]?[0-9]){0,2}";
    private const string Day = @"(?:J?[0-9]{1,3}|M(?:0?[1-9]|1[0-2])\.[1-5]\.[0-6])";
    private const int Hour = NodaConstants.SecondsPerHour;

    private readonly Offset standard;
    private readonly Offset summer;
    private readonly YearlyChange start;
    private readonly YearlyChange end;

    private PosixZone(string text, Offset standard, Offset summer, YearlyChange start, YearlyChange end)
        : base(text, isFixed: false, Offset.Min(standard, summer), Offset.Max(standard, summer)) =>
        (this.standard, this.summer, this.start, this.end) = (standard, summer, start, end);

    /// <summary>Null if the text is no such zone.</summary>
    public static DateTimeZone? Parse(string text)
    {
        var parts = Spelling().Match(text).Groups;
        if (!parts[0].Success || OffsetWest(Seconds(parts["standard"].Value)) is not { } standard)
        {
            return null;
        }

        if (!parts["summerName"].Success)
        {
            return ForOffset(standard);
        }

        // Where the dates are left out, the C library takes those of the United States.
        var summerWest = parts["summer"].Success ? Seconds(parts["summer"].Value) : -standard.Seconds - Hour;
        return (OffsetWest(summerWest), Change("start", "M3.2.0"), Change("end", "M11.1.0")) is ({ } summer, { } start, { } end)
            ? new PosixZone(text, standard, summer, start, end)
            : null;

        YearlyChange? Change(string name, string usual) => YearlyChange.Parse(parts[name].Success ? parts[name].Value : usual);
    }

    public override ZoneInterval GetZoneInterval(Instant instant)
    {
        // A change can fall in the year next to its own. In a summer that lasts all year, each end meets the next start.
        var changes = Enumerable.Range(instant.InUtc().Year - 2, 5)
            .Where(year => year >= LocalDate.MinIsoValue.Year && year <= LocalDate.MaxIsoValue.Year)
            .SelectMany(year => new[] { (At: start.In(year, standard), To: summer), (At: end.In(year, summer), To: standard) })
            .OrderBy(change => change.At)
            .ToList();
        var next = changes.Count(change => change.At <= instant);
        var until = next < changes.Count ? changes[next].At : (Instant?)null;
        return next == 0
            ? new(Id, null, until, standard, Offset.Zero)
            : new(Id, changes[next - 1].At, until, changes[next - 1].To, Offset.Zero);
    }

    private static Offset? OffsetWest(int seconds) =>
        Math.Abs(seconds) <= Offset.MaxValue.Seconds ? Offset.FromSeconds(-seconds) : null;

    private static int Seconds(string clock)
    {
        var seconds = clock.TrimStart('-', '+').Split(':').Zip([Hour, 60, 1], (digits, unit) => Number(digits) * unit).Sum();
        return clock[0] == '-' ? -seconds : seconds;
    }

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        $@"\A{Name}(?<standard>{Clock})(?:(?<summerName>{Name})(?<summer>{Clock})?"
        + $@"(?:,(?<start>{Day}(?:/{Clock})?),(?<end>{Day}(?:/{Clock})?))?)?\z")]
    private static partial Regex Spelling();

    /// <summary>When the clocks change each year: on a day, and so many seconds after its start.</summary>
    private sealed record YearlyChange(Func<int, LocalDate> DayIn, int Time)
    {
        public static YearlyChange? Parse(string text)
        {
            var parts = text.Split('/');
            var time = parts is [_, var clock] ? Seconds(clock) : 2 * Hour;
            var day = ReadDay(text[0], [.. parts[0].TrimStart('M', 'J').Split('.').Select(Number)]);
            return day is not null && Math.Abs(time) < 168 * Hour ? new(day, time) : null;
        }

        public Instant In(int year, Offset before)
        {
            var midnight = DayIn(year).AtMidnight().InUtc().ToInstant();
            return midnight + Duration.Min(Duration.FromSeconds(Time - before.Seconds), Instant.MaxValue - midnight);
        }

        // Mm.w.d is a weekday of a month, where week 5 is the last. Jn never counts 29 February. A bare n does, from 0.
        private static Func<int, LocalDate>? ReadDay(char kind, int[] numbers) => (kind, numbers) switch
        {
            ('M', [var month, var week, var day]) =>
                year => LocalDate.FromYearMonthWeekAndDay(year, month, week, day == 0 ? IsoDayOfWeek.Sunday : (IsoDayOfWeek)day),
            ('J', [>= 1 and <= 365 and var day]) => year => new LocalDate(2001, 1, 1).PlusDays(day - 1).PlusYears(year - 2001),
            (not 'J', [<= 365 and var day]) => year => FromNewYear(year, day),
            _ => null,
        };

        private static LocalDate FromNewYear(int year, int days) =>
            new LocalDate(year, 1, 1).PlusDays(year == LocalDate.MaxIsoValue.Year ? Math.Min(days, 364) : days);
    }
}
