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

    private bool? isDayFirst;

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

    private bool TryAdd(int line, DiaryArgument[][] written, Listing listing)
    {
        var dates = Array.ConvertAll(written, date => InOrder(line, date));
        if (Array.ConvertAll(dates, date => date.OneDay) is [{ } first, ..] days && days[^1] is { } last && first <= last)
        {
            collector.Add([new(first, last)], listing);
            return true;
        }

        if (dates is not [{ IsPattern: true } pattern])
        {
            return false;
        }

        // A pattern has no first day to judge its title by, so any weekday stands in.
        DateInterval anyDay = new(new(2001, 1, 1), new(2001, 1, 1));
        collector.AddRepeating(pattern.DaysIn, anyDay, collector.Judge.StatusOf(listing, anyDay), listing.Title);
        return true;
    }

    private Date InOrder(int line, DiaryArgument[] date)
    {
        var isAnyYearFirst = date[0] == DiaryArgument.Any && date[2].Members.All(member => member.Number <= 31);
        if (IsYearFirst(date) || isAnyYearFirst)
        {
            return new(date[0], date[1], date[2]);
        }

        isDayFirst ??= OrderShownByNumbers() ?? OrderOfEmacs(line);
        return isDayFirst.Value ? new(date[2], date[1], date[0]) : new(date[2], date[0], date[1]);
    }

    // A day after the 12th shows which number is the month, whatever Emacs is set to.
    private bool? OrderShownByNumbers()
    {
        var dates = file.Lines.SelectMany(line => OrgSyntax.DiarySexp().Matches(line.Text))
            .SelectMany(written => DatesOf(DiarySexp.In(written.Value))).Where(date => !IsYearFirst(date)).ToList();
        var hasDayFirst = dates.Exists(date => date[0].Number > MonthsPerYear);
        return hasDayFirst == dates.Exists(date => date[1].Number > MonthsPerYear) ? null : hasDayFirst;
    }

    private bool OrderOfEmacs(int line)
    {
        if (collector.DateStyle is not ("american" or "european"))
        {
            collector.Warn(line, "the month is taken to come before the day, as in Emacs by default; to be sure, write the year first");
        }

        return collector.DateStyle == "european";
    }

    private sealed record Date(DiaryArgument Year, DiaryArgument Month, DiaryArgument Day)
    {
        public LocalDate? OneDay => (Year.Number, Month.Number, Day.Number) is ( > 0, > 0, > 0)
            && DateText.Read($"{Year.Number:0000}-{Month.Number}-{Day.Number}") is { Refusal: null } day ? day.OrRefuse() : null;

        /// <summary>Whether it has a <c>t</c> or a list.</summary>
        public bool IsPattern => new[] { Year, Month, Day }.Any(part => part.Number is null && part.Quoted is null);

        public IEnumerable<DateInterval> DaysIn(DateInterval window, SearchBudget budget)
        {
            budget.Spend(window.Length * (Year.Text.Length + Month.Text.Length + Day.Text.Length));
            return window.Where(day => Has(Day, day.Day) && Has(Month, day.Month) && Has(Year, day.Year))
                .Select(day => new DateInterval(day, day));
        }
    }
}
