// Expands a calendar with ical.js, as Thunderbird and Nextcloud do. See Reader.cs for what it takes and prints.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const ICAL = createRequire(import.meta.url)("ical.js");

function shown(time) {
    const hasZone = !time.isDate && time.zone !== ICAL.Timezone.localTimezone;
    return (hasZone ? time.convertToZone(ICAL.Timezone.utcTimezone) : time).toICALString();
}

function printStarts(event) {
    const lastDay = event.summary.slice(-8);
    const starts = event.iterator();
    for (let start = starts.next(); start && shown(start).slice(0, 8) <= lastDay; start = starts.next()) {
        console.log(`${event.summary}\t${shown(start)}`);
    }
}

const calendar = new ICAL.Component(ICAL.parse(readFileSync(process.argv[2], "utf8")));
for (const component of calendar.getAllSubcomponents("vevent")) {
    const event = new ICAL.Event(component, { exceptions: [] });
    try {
        printStarts(event);
    } catch (error) {
        console.log(`${event.summary}\t${error.message}`);
    }
}
