using OrgCronBridge.Core.English.Lexing;

namespace OrgCronBridge.Core.English.Grammar;

/// <summary>Reads a time zone, with any others that say the same time again: "9am Pacific (17:00 UTC)", "9am PT / noon ET".</summary>
internal sealed class ZoneGrammar(Tokens tokens, TimeGrammar times)
{
    private const int HalfDay = 12 * 60;

    private static readonly Instant[] WinterAndSummer = [Instant.FromUtc(2026, 1, 15, 12, 0), Instant.FromUtc(2026, 7, 15, 12, 0)];

    /// <param name="time">The time that it follows, if any.</param>
    public ZonePart? Read(ClockTime? time)
    {
        var start = tokens.Position;
        tokens.Allow("in");
        if (tokens.Accept(LexemeKind.Zone) is not { } zone)
        {
            return tokens.Back<ZonePart>(start);
        }

        var ids = IdsOf(zone);
        while (ReadEcho(time) is { } echo)
        {
            ids = Agreeing(ids, time, echo, zone.Bracket, start);
        }

        return ids is [var only] ? new(only) : throw tokens.Error(
            tokens.Since(start), "is used for several zones", [.. ids.Select(id => new Suggestion(id, $"every day at 9am {id}"))]);
    }

    private static bool IsSameTime(string id, ClockTime? time, string otherId, ClockTime? otherTime, Instant day)
    {
        var zones = DateTimeZoneProviders.Tzdb;
        var apart = (zones[id].GetUtcOffset(day).Seconds - zones[otherId].GetUtcOffset(day).Seconds) / 60;
        if (time is null || otherTime is null)
        {
            return apart == 0;
        }

        var round = time.IsExact && otherTime.IsExact ? DayTimes.MinutesPerDay : HalfDay;
        return (time.AsWritten - apart - otherTime.AsWritten) % round == 0;
    }

    private string[] IdsOf(Lexeme zone) => zone.Word != "" ? zone.Word.Split(' ') : throw tokens.Error(
        zone.Place, "is not a known time zone; name a city", "every day at 9am Adelaide time");

    // A bracket is a gloss, and need be true for only half the year. Side by side, either zone may be the one meant.
    private string[] Agreeing(string[] ids, ClockTime? time, Echo echo, int bracket, int start)
    {
        var inSomeSeason = Array.FindAll(ids, id => WinterAndSummer.Any(day => Agrees(id, day)));
        var allYear = Array.FindAll(ids, id => WinterAndSummer.All(day => Agrees(id, day)));
        if (inSomeSeason is [])
        {
            throw tokens.Error(tokens.Since(start), "gives times that are not the same moment; a task has one zone");
        }

        if (echo.Time is null || echo.Zone.Bracket != bracket)
        {
            return inSomeSeason;
        }

        return allYear is [_, ..] ? allYear : throw tokens.TwoReadings(
            time!.Place.Start..echo.Zone.End,
            tokens.Text[time.Place.Start..tokens[start].End],
            tokens.Text[echo.Time.Place.Start..echo.Zone.End]);

        bool Agrees(string id, Instant day) => echo.Zone.Word == ""
            || IdsOf(echo.Zone).Any(other => IsSameTime(id, echo.Time is null ? null : time, other, echo.Time, day));
    }

    private Echo? ReadEcho(ClockTime? time)
    {
        var (start, before) = (tokens.Position, tokens.Peek(-1));
        tokens.Allow(",", "/", "or");
        var echoed = time is null ? null : times.ReadClockOrRange();
        if (tokens.Accept(LexemeKind.Zone) is not { } zone || (echoed is not null && zone.Word == before.Word))
        {
            return tokens.Back<Echo>(start);
        }

        return new(echoed, zone);
    }

    /// <param name="Time">Null if only the zone is named again, as in "PT (Pacific Time)".</param>
    private sealed record Echo(ClockTime? Time, Lexeme Zone);
}
