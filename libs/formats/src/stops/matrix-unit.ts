import { quote } from "@colgen/model";
import { textOf, type GridRow } from "../sheet/grid";
import { inputError } from "../text/input-error";

/** A short symbol counts only alone, in brackets or after "in": Mi is Wednesday in German. */
const naming = (words: string, symbols: string) =>
  new RegExp(`\\b(${words})\\b|(^|\\bin |[([_] ?|, )(${symbols})($| ?[)\\],.;]| )`, "i");

/** By the flag that takes them. The first is the default. */
const UNITS = {
  matrix: {
    km: naming("kms?|kilomet(er|re|ro)[sn]?", "km"),
    m: naming("m[eè]t(er|re|ro)[sn]?", "m"),
    mi: naming("miles?|meilen", "mi"),
  },
  durations: {
    min: naming("mins?|minut(e|es|en|os)", "min"),
    s: naming("secs?|seconde?s?|seconden|sekunden|segundos", "s|sek"),
    h: naming("hours?|hrs?|stunden|heures|horas|uren", "h|std"),
  },
};

/** Refuses a matrix whose titles or corner name another unit than the default. */
export function checkDefaultUnit(captions: GridRow[], flag: keyof typeof UNITS): void {
  const other = flag === "matrix" ? "durations" : "matrix";
  const [usual] = Object.keys(UNITS[flag]);
  for (const row of captions) {
    const text = row.cells.map(textOf).filter(Boolean).join(", ");
    const words = text.replace(/km\/h|(kilomet\w+|miles|km) per hour/gi, "");
    const named = (kind: keyof typeof UNITS) =>
      Object.entries(UNITS[kind]).flatMap(([unit, name]) =>
        name.test(words) ? unit : [],
      );
    const [own, [foreign]] = [named(flag), named(other)];
    const unit = own.find((each) => each !== usual);
    if (!unit && (own.length > 0 || !foreign)) continue;
    const fix = unit ? `--${flag}-unit ${unit}` : `it as --${other}`;
    throw inputError(
      row,
      `${quote(text)} suggests that the table is not in ${usual}; give ${fix}, or else --${flag}-unit ${usual}`,
    );
  }
}
