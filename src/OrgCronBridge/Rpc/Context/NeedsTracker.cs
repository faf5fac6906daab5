using OrgCronBridge.Core;

namespace OrgCronBridge.Rpc.Context;

/// <summary>Notes what a request looks at and was not sent, so that one reply can ask for all of it.</summary>
/// <remarks>The work goes on with stand-ins: a made-up calendar, no holidays, UTC. What comes of those is thrown away.</remarks>
internal sealed class NeedsTracker(Needs sent, LocalDate today, int searchYears)
{
    private const int MostYears = 400;

    // Centuries of holidays can make a calendar too large to use, and that must not befall the other tasks of a batch.
    private const int MostSharedYears = 100;

    /// <summary>A batch sets this back when it leaves a task unanswered.</summary>
    public Needs Lacking { get; set; } = Needs.None;

    public bool HasTooManyYearsToShare => YearsToAskFor().Length > MostSharedYears;

    private bool LacksAnything => Lacking != Needs.None;

    public void NoteCalendar(string name)
    {
        if (!Lacking.Calendars.Contains(name))
        {
            Lacking = Lacking with { Calendars = [.. Lacking.Calendars, name] };
        }
    }

    public void NoteYear(int year)
    {
        if (Lacking.Years.Length < MostYears && !Lacking.Years.Contains(year))
        {
            Lacking = Lacking with { Years = [.. Lacking.Years, year] };
        }
    }

    public void NoteOffsets()
    {
        if (Lacking.Offsets is null)
        {
            Lacking = Lacking with { Offsets = true };
        }
    }

    /// <summary>Gives the result or the refusal of some work, unless that lacked something.</summary>
    public T AnswerOrAsk<T>(Func<T> work)
    {
        try
        {
            var result = RefuseIfOutOfYears(work);
            return LacksAnything ? throw AskForMore() : result;
        }
        catch (RefusalException) when (LacksAnything)
        {
            throw AskForMore();
        }
    }

    /// <summary>Does some work, and refuses it if it lacks a year when no more may be asked for.</summary>
    public T RefuseIfOutOfYears<T>(Func<T> work)
    {
        try
        {
            var result = work();
            return IsOutOfYears() ? throw GiveUp() : result;
        }
        catch (RefusalException) when (IsOutOfYears())
        {
            throw GiveUp();
        }
    }

    private bool IsOutOfYears() => Lacking.Years.Length > 0 && sent.Years.Length >= MostYears;

    private RefusalException GiveUp()
    {
        Lacking = Needs.None;
        return new($"no date was found in {MostYears} years of holidays");
    }

    private NeedsException AskForMore() =>
        new(new([.. sent.Calendars, .. Lacking.Calendars], YearsToAskFor(), sent.Offsets ?? Lacking.Offsets));

    private int[] YearsToAskFor()
    {
        if (Lacking.Years is [])
        {
            return sent.Years;
        }

        var spare = sent.Years is [] ? YearsJustBeyond() : Lacking.Years.SelectMany(YearsWithinReach);
        var added = Lacking.Years.Concat(spare.Where(year => year >= 1 && year <= WallTime.LastDay.Year));
        return [.. sent.Years.Union(added).Take(MostYears).Order()];
    }

    // Real holidays put dates off, and so take a search a little further than it went without them. Around New Year they
    // take it back too: a date in January may have been shifted there from December.
    private IEnumerable<int> YearsJustBeyond() =>
        Lacking.Years.Select(year => year + 1).Append(today.Month == 1 ? today.Year - 1 : today.Year);

    // Spare years were not enough, so holidays rule out date after date. The search may go as far as it is allowed to.
    private IEnumerable<int> YearsWithinReach(int lackingYear)
    {
        var reach = Math.Min(searchYears + 1, MostYears);
        var later = Enumerable.Range(lackingYear + 1, reach);
        var earlier = Enumerable.Range(1, reach).Select(years => lackingYear - years);
        return lackingYear < today.Year ? later.TakeWhile(year => year <= today.Year).Concat(earlier) : later;
    }
}
