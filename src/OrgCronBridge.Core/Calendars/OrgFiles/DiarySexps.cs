using System.Text.RegularExpressions;
using OrgCronBridge.Core.Calendars.Common;
using OrgCronBridge.Core.Org;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.OrgFiles;

/// <summary>Gives the days of a file's <c>diary-date</c> and <c>diary-block</c> sexps. They are read, and never run.</summary>
internal sealed class DiarySexps(FileText file, DayCollector collector)
{
    private const string Advice =
        "write diary-date or diary-block with plain numbers, or use a holiday form in org-repeat-by-cron-calendars";
    private const int MonthsPerYear = 12;

    // That of the dates which do not have their year first.
    private string? style;

    public void AddSexps(Line line, Listing listing)
    {
        foreach (Match written in OrgSyntax.DiarySexp().Matches(line.Text))
        {
            var sexp = DiarySexp.In(written.Value);
            var isMeeting = sexp?.TimeText is [_, ..] || OrgSyntax.BeginsWithTime(line.Text.AsSpan(written.Index + written.Length));
            if ((isMeeting && !collector.CountsTimedEvents) || TryAdd(line.Number, DatesOf(sexp), listing))
            {
                continue;
            }

            if (written.Value.StartsWith('<'))
            {
                throw new RefusalException($"only Emacs can work out this diary timestamp; {Advice}");
            }

            if (!collector.Filter.LeavesOut(listing))
            {
                collector.Warn(line.Number, $"this diary line gives no days off; {Advice}");
            }
        }
    }

    // Three arguments for each date, as they are written.
    private static DiaryArgument[][] DatesOf(DiarySexp? sexp) => (sexp?.Function, sexp?.Arguments) switch
    {
        ("diary-date" or "org-date", [_, _, _] date) => [date],
        ("diary-block" or "org-block", [_, _, _, _, _, _] dates) => [dates[..3], dates[3..]],
        _ => [],
    };

    private static bool IsYearFirst(DiaryArgument[] date) => date[0].Members.Any(member => member.Number > 31);

    private static bool Has(DiaryArgument argument, int number) =>
        argument == DiaryArgument.Any || argument.Members.Any(member => member.Number == number);

    private static LocalDate? OneDay(DiaryDate date) => (date.Year.Number, date.Month.Number, date.Day.Number) is ( > 0, > 0, > 0)
        && DateText.Read($"{date.Year.Number:0000}-{date.Month.Number}-{date.Day.Number}") is { Refusal: null } day ? day.OrRefuse() : null;

    // Whether it has a t or a list.
    private static bool IsPattern(DiaryDate date) =>
        new[] { date.Year, date.Month, date.Day }.Any(part => part.Number is null && part.Quoted is null);

    private static Repeats RepeatsOf(DiaryDate pattern) => (window, budget) =>
    {
        var (years, months, days) = pattern;
        budget.Spend(window.Length * (years.Text.Length + months.Text.Length + days.Text.Length));
        return window.Where(day => Has(days, day.Day) && Has(months, day.Month) && Has(years, day.Year))
            .Select(day => new DateInterval(day, day));
    };

    private bool TryAdd(int line, DiaryArgument[][] written, Listing listing)
    {
        var dates = Array.ConvertAll(written, date => InOrder(line, date));
        if (Array.ConvertAll(dates, OneDay) is [{ } first, ..] days && days[^1] is { } last && first <= last)
        {
            collector.Add([new(first, last)], listing);
            return true;
        }

        if (dates is not [var pattern] || !IsPattern(pattern))
        {
            return false;
        }

        // A pattern has no first day to judge its title by, so any weekday stands in.
        DateInterval anyDay = new(new(2001, 1, 1), new(2001, 1, 1));
        collector.AddRepeating(RepeatsOf(pattern), anyDay, collector.Judge.StatusOf(listing, anyDay), listing.Title);
        return true;
    }

    private DiaryDate InOrder(int line, DiaryArgument[] date)
    {
        var isAnyYearFirst = date[0] == DiaryArgument.Any && date[2].Members.All(member => member.Number <= 31);
        var order = IsYearFirst(date) || isAnyYearFirst ? DiaryDate.Iso : style ??= StyleShownByNumbers() ?? StyleOfEmacs(line);
        return DiaryDate.Read(date, order)!;
    }

    // A day after the 12th shows which number is the month, whatever Emacs is set to.
    private string? StyleShownByNumbers()
    {
        var dates = file.Lines.SelectMany(line => OrgSyntax.DiarySexp().Matches(line.Text))
            .SelectMany(written => DatesOf(DiarySexp.In(written.Value))).Where(date => !IsYearFirst(date)).ToList();
        var hasDayFirst = dates.Exists(date => date[0].Number > MonthsPerYear);
        var hasMonthFirst = dates.Exists(date => date[1].Number > MonthsPerYear);
        return hasDayFirst == hasMonthFirst ? null : hasDayFirst ? DiaryDate.European : DiaryDate.American;
    }

    private string StyleOfEmacs(int line)
    {
        if (collector.DateStyle is DiaryDate.American or DiaryDate.European)
        {
            return collector.DateStyle;
        }

        collector.Warn(line, "the month is taken to come before the day, as in Emacs by default; to be sure, write the year first");
        return DiaryDate.American;
    }
}
