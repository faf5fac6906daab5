using OrgCronBridge.Core.Days;
using OrgCronBridge.Core.Text;

namespace OrgCronBridge.Core.Calendars.Common;

/// <summary>Decides what each listing of one file is, and gathers the doubts that only the whole file can raise.</summary>
internal sealed class DayJudge(FileReading reading)
{
    private readonly WordFilter filter = reading.Words;
    private readonly List<WordFilter.Word> unseenWords = reading.Words.AllWords();
    private readonly MixedKinds? kinds = reading is { Use: CalendarUse.DaysOff, Words.Chooses: false } ? new() : null;
    private (Listing? Listing, DayStatus Status, bool IsNoted) latest;
    private string? guessedTitle;
    private bool hasWorkedDays;
    private bool speaksOfWorkedDays;

    /// <summary>Whether a title can make a day worked. In a calendar that a rule goes by, a club's working day is an event too.</summary>
    public bool ReadsTitles { get; } = reading is { Use: CalendarUse.DaysOff, Words.NamesWorkedDays: false };

    /// <summary>Whether the user's words are looked for in these titles alone. One bin's description often names the others.</summary>
    public bool LooksOnlyAt(IEnumerable<string?> titles) =>
        reading.Use == CalendarUse.Events && filter.Chooses && WordFilter.Fold(string.Join('\n', titles)) is var folded
        && filter.AllWords().TrueForAll(word => folded.Contains(word.Text, StringComparison.Ordinal));

    /// <summary>By the user's words, or else by its own mark, or else by its title.</summary>
    /// <param name="first">The first days that it has.</param>
    public DayStatus StatusOf(Listing listing, DateInterval first)
    {
        // One long line may have thousands of timestamps.
        if (ReferenceEquals(listing, latest.Listing))
        {
            return latest.Status;
        }

        CrossOffWords(listing);
        var status = filter.StatusOf(listing, listing.Marked ?? (ReadsTitles ? DayTitles.StatusOf(listing.Title, first) : DayStatus.Off));
        guessedTitle ??= status == DayStatus.PerhapsWorked ? listing.Title : null;
        hasWorkedDays |= status is not (DayStatus.Off or DayStatus.Other);
        latest = (listing, status, IsNoted: false);
        return status;
    }

    /// <summary>Takes note that the listing which was judged last gives days, and is no meeting.</summary>
    public void NoteItsDays()
    {
        if (kinds is null || latest is not ({ } listing, DayStatus.Off, IsNoted: false))
        {
            return;
        }

        latest.IsNoted = true;
        kinds.Add(listing);
        speaksOfWorkedDays = speaksOfWorkedDays || (!hasWorkedDays && DayTitles.SpeaksOfMakeUpDay(listing.Text));
    }

    public void CrossOffWords(Listing listing)
    {
        if (unseenWords is not [] && WordFilter.Fold(listing.Text) is var folded)
        {
            unseenWords.RemoveAll(word => word.IsIn(folded, listing));
        }
    }

    public IEnumerable<string> Doubts(ListedDays days)
    {
        if (unseenWords is not [])
        {
            yield return $"no day in it has {Words.List(unseenWords.Select(word => TypedText.Quote(word.Typed)), "or")}; "
                + "check the spelling, or remove the word";
        }

        if (guessedTitle is not null)
        {
            yield return $"{TypedText.Quote(guessedTitle)} on a weekend is taken for a worked day; "
                + $"to be sure, name the word for those with :working {FileFormats.PlaceOfWords}";
        }

        if (speaksOfWorkedDays && !hasWorkedDays && ReadsTitles)
        {
            yield return "it mentions worked days, but gives none; list them in a second file, as in \"2026-01-10 working day\"";
        }

        if (kinds?.Doubt(days) is { } mixed)
        {
            yield return mixed;
        }
    }
}
