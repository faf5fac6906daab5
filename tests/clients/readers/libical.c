/* Expands a calendar with libical. See Reader.cs for what it takes and prints. */
#include <libical/ical.h>
#include <stdio.h>
#include <string.h>

static char *read_line(char *line, size_t size, void *file)
{
    return fgets(line, (int)size, file);
}

/* A span counts seconds in UTC, and takes a date or a floating time as if it were in UTC. */
static void print_start(icalcomponent *event, struct icaltime_span *span, void *unused)
{
    (void)unused;
    struct icaltimetype first = icalcomponent_get_dtstart(event);
    struct icaltimetype start = icaltime_from_timet_with_zone(span->start, first.is_date, icaltimezone_get_utc_timezone());
    if (first.zone == NULL) {
        start.zone = NULL;
    }

    printf("%s\t%s\n", icalcomponent_get_summary(event), icaltime_as_ical_string(start));
}

static void print_starts(icalcomponent *event)
{
    const char *summary = icalcomponent_get_summary(event);
    char end[sizeof "20260101T000000Z"];
    snprintf(end, sizeof end, "%sT000000Z", summary + strlen(summary) - 8);
    icalcomponent_foreach_recurrence(event, icaltime_from_string("20000101T000000Z"), icaltime_from_string(end), print_start, NULL);
}

int main(int count, char **arguments)
{
    FILE *file = count == 2 ? fopen(arguments[1], "r") : NULL;
    if (file == NULL) {
        fputs("Give the name of a calendar.\n", stderr);
        return 1;
    }

    icalparser *parser = icalparser_new();
    icalparser_set_gen_data(parser, file);
    icalcomponent *calendar = icalparser_parse(parser, read_line);
    icalcomponent *event = icalcomponent_get_first_component(calendar, ICAL_VEVENT_COMPONENT);
    for (; event != NULL; event = icalcomponent_get_next_component(calendar, ICAL_VEVENT_COMPONENT)) {
        print_starts(event);
    }

    return 0;
}
