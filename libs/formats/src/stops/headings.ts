import type { TimeStyle } from "./options";

/**
 * The headings of each field, as `fold` writes them, with bars between ranks. Of two
 * columns for one field, the higher rank is read; within a rank the user must choose.
 */
const HEADINGS = {
  id: "id | stopid customerid locationid orderid custno customerno customernumber stopno stopnumber orderno ordernumber kundennummer kundennr | no nr number ref reference code node",
  name: "name nom nombre nome naam | stopname customername locationname stop customer client kunde cliente klant | location site place label company | address adresse",
  lat: "lat latitude stoplat breitengrad latitud latitudine breedtegraad | breite",
  lon: "lon lng long longitude stoplon langengrad laengengrad longitud longitudine lengtegraad | lange laenge",
  position:
    "latlon latlng latlong latitudelongitude lonlat lnglat longlat longitudelatitude coordinates coords gps",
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

/** In a folded heading, or a stop's type. */
export const PICKUP =
  /pickup|collection|^collect$|backhaul|abhol|enlevement|ramassage|recogida|ophaal|ophalen|afhaal|^pu?$/;

const OTHER_RULES = /skills?$|^(vehicle)?capacity$/;

/** As in "From 2", "TW2 start" and "Second window". */
const LATER = /second(?!s)|2nd|zweite[sr]?|[2-9]/;

/** Whether a plan would break a rule if this column were passed over. */
export function isUnsupported(heading: string): boolean {
  const { word } = splitHeading(heading);
  if (OTHER_RULES.test(word) || (word.length > 2 && PICKUP.test(fold(heading))))
    return true;
  return LATER.test(word) && isTime(MEANINGS.get(word.replace(LATER, "")));
}

function isTime(meaning?: Meaning): boolean {
  return ["earliest", "latest", "window"].includes(meaning?.field ?? "");
}

/** The order in which a heading names the two halves of a position, if it does. */
export function axesOf(heading: string): "latlon" | "lonlat" | undefined {
  const folded = fold(heading);
  if (/(lon|lng|lae?nge).*(lat|breite)/.test(folded)) return "lonlat";
  return /(lat|breite).*(lon|lng|lae?nge)/.test(folded) ? "latlon" : undefined;
}

const TIME_UNITS: [RegExp, TimeStyle][] = [
  [/^(min|mins|minutes?|minuten|minutos)$/, "minutes"],
  [/^(h|hr|hrs|hours?|std|stunden)$/, "hours"],
  [/^(s|sec|secs|seconds?|sek|sekunden)$/, "seconds"],
  [/^(hh?mm|hhmmss|uhr|24h)$/, "clock"],
  [/^days?$/, "days"],
];

const OTHER_UNITS =
  /^(kgs?|t|tons?|tonnes?|lbs?|l|m|mmss|m3|km|pcs|units|pallets|boxes|crates|deg|degrees|wgs84|eur|usd|gbp)$/;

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
  const { word } = splitHeading(heading);
  // "From 1" opens the first of several windows.
  const first = MEANINGS.get(word.replace("1", ""));
  return isTime(first) ? first : MEANINGS.get(word);
}
