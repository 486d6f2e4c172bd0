import type { TimeStyle } from "./options";

/**
 * The headings of each field, as `fold` writes them, with bars between ranks. Of two
 * columns for one field, the higher rank is read; within a rank the user must choose.
 */
const HEADINGS = {
  id: "id | stopid customerid locationid orderid custno customerno customernumber stopno stopnumber orderno ordernumber kundennummer kundennr | no nr number ref reference code node",
  name: "name nom nombre nome naam | stopname customername locationname stop customer client kunde cliente klant | location site place label company | address adresse",
  lat: "lat latitude stoplat breitengrad breite latitud latitudine breedtegraad",
  lon: "lon lng long longitude stoplon langengrad laengengrad longitud longitudine lengtegraad",
  position: "latlon latlng latlong latitudelongitude coordinates coords gps",
  x: "x xcoord xcoordinate coordx easting",
  y: "y ycoord ycoordinate coordy northing",
  demand:
    "demand demande demanda bedarf | quantity qty load weight volume units pallets parcels packages boxes cases crates kg menge gewicht quantite poids cantidad peso aantal | amount size",
  earliest:
    "earliest earliesttime earliestarrival earlieststart earliestdelivery open opens opening opentime openingtime ready readytime twstart twearly twopen windowstart windowopen windowfrom timewindowstart timefrom fromtime notbefore fruhestens | from start starttime von debut desde",
  latest:
    "latest latesttime latestarrival lateststart latestdelivery close closes closing closetime closingtime due duetime duedate deadline twend twlate twclose windowend windowclose windowto timewindowend timeto totime notafter spatestens | to until end endtime bis fin hasta",
  window:
    "window timewindow deliverywindow timeslot openinghours zeitfenster creneau horario tijdvenster | slot hours",
  service:
    "service servicetime serviceduration stoptime stopduration dwell dwelltime unloadtime unloadingtime timeonsite servicezeit standzeit | duration dauer duree duracion",
  penalty: "penalty prize skippenalty skipcost droppenalty",
  depot: "depot isdepot | type kind role stoptype locationtype typ",
};

export type Field = keyof typeof HEADINGS;
export const FIELDS = Object.keys(HEADINGS) as Field[];

export interface Meaning {
  field: Field;
  rank: number;
}

const MEANINGS = new Map(
  FIELDS.flatMap((field) =>
    HEADINGS[field]
      .split(" | ")
      .flatMap((words, rank) =>
        words.split(" ").map((word): [string, Meaning] => [word, { field, rank }]),
      ),
  ),
);

/** Long enough that a near miss is a slip, and not another word. */
export const OFTEN_MISSPELT =
  "latitude longitude demand quantity earliest latest window timewindow service servicetime penalty".split(
    " ",
  );

/** Rules that a plan would break if their column were passed over. */
export const UNSUPPORTED =
  /^(pickups?(qty|quantity|demand)?|(required)?skills?|(vehicle)?capacity|(earliest|latest|open|close|(time)?window|twstart|twend)2)$/;

const TIME_UNITS: [RegExp, TimeStyle][] = [
  [/^(min|mins|minutes?|minuten|minutos)$/, "minutes"],
  [/^(h|hr|hrs|hours?|std|stunden)$/, "hours"],
  [/^(s|sec|secs|seconds?|sek|sekunden)$/, "seconds"],
  [/^(hh?mm|hhmmss|uhr|24h)$/, "clock"],
  [/^days?$/, "days"],
];

const OTHER_UNITS =
  /^(kgs?|t|tons?|tonnes?|lbs?|l|m|m3|km|pcs|units|pallets|boxes|crates|deg|degrees|wgs84|eur|usd|gbp)$/;

/** No heading is longer; a longer cell is a title or a note. */
const LONGEST_HEADING = 100;

/** Makes "Service Time", "service_time" and "SERVICE-TIME" one word, without accents. */
export function fold(text: string): string {
  return text
    .slice(0, LONGEST_HEADING)
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

export function timeUnit(word: string): TimeStyle | undefined {
  return TIME_UNITS.find(([pattern]) => pattern.test(word))?.[1];
}

/** Parts "Service (min)", "service_min" and "serviceMin" into a word and a unit, both folded. */
export function splitHeading(given: string): { word: string; unit: string } {
  const heading = given.slice(0, LONGEST_HEADING);
  const bracketed = /^(.+?)[([](?:in )?(.*)[)\]]\W*$/s.exec(heading);
  if (bracketed) return { word: fold(bracketed[1]), unit: fold(bracketed[2]) };
  const whole = { word: fold(heading), unit: "" };
  if (MEANINGS.has(whole.word)) return whole;
  const words = heading.split(/[\s_/,-]+|(?<=[a-z])(?=[A-Z])/).map(fold);
  const unit = words.pop() ?? "";
  if (words.length === 0 || !(timeUnit(unit) || OTHER_UNITS.test(unit))) return whole;
  return { word: words.filter((word) => word !== "in").join(""), unit };
}

export function meaningOf(heading: string): Meaning | undefined {
  return MEANINGS.get(splitHeading(heading).word);
}
