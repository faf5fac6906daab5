"""Expands a calendar with recurring-ical-events. See Reader.cs for what it takes and prints."""
import sys
from datetime import date, datetime, timezone

import icalendar
import pytz
import recurring_ical_events


def shown(start: date) -> str:
    if not isinstance(start, datetime):
        return start.strftime("%Y%m%d")
    if start.tzinfo is None:
        return start.strftime("%Y%m%dT%H%M%S")
    return start.astimezone(timezone.utc).strftime("%Y%m%dT%H%M%SZ")


def print_starts(event: icalendar.Event, zone_name: str) -> None:
    # Each event has a last day of its own, and so a calendar of its own.
    calendar = icalendar.Calendar()
    calendar.add_component(event)

    # Where the user has named no zone, Org writes an abbreviation such as CEST, and that stops this library for any file.
    if "/" in zone_name and zone_name in pytz.all_timezones_set:
        calendar["X-WR-TIMEZONE"] = zone_name

    last_day = datetime.strptime(event["SUMMARY"][-8:], "%Y%m%d")
    for occurrence in recurring_ical_events.of(calendar).between(datetime(2000, 1, 1), last_day):
        print(event["SUMMARY"], shown(occurrence["DTSTART"].dt), sep="\t")


def main() -> None:
    with open(sys.argv[1], "rb") as file:
        calendar = icalendar.Calendar.from_ical(file.read())
    for event in calendar.walk("VEVENT"):
        print_starts(event, str(calendar.get("X-WR-TIMEZONE", "")))


main()
