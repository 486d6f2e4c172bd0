import { greatCircle, quote, type Place } from "@colgen/model";
import type { GridRow } from "../sheet/grid";
import type { NumberReader } from "../sheet/numbers";
import { inputError, type Where } from "../text/input-error";
import { cellOf, type Columns, type StopsTable } from "./table";

export type Position = Pick<Place, "lat" | "lon" | "x" | "y">;
export type Surface = "globe" | "plane" | undefined;

/** As 52.52, 52,52°, N 52.52 or 52°31'12"N. */
const DEGREES =
  /^([nsew])? ?([-+−])?(\d{1,3}(?:[.,]\d+)?) ?(?:[°º] ?(?:([0-5]?\d(?:[.,]\d+)?) ?['′’] ?(?:([0-5]?\d(?:[.,]\d+)?) ?(?:["″”]|''))?)?)? ?([nsew])?$/i;

/** In km: more than a day's round. A stop so far from the rest is worth a word. */
const FAR = 500;

export function surfaceOf({ grid, columns }: StopsTable): Surface {
  const pairs = [
    ["lat", "lon"],
    ["lon", "lat"],
    ["x", "y"],
    ["y", "x"],
  ] as const;
  for (const [has, lacks] of pairs) {
    if (!columns[has] || columns[lacks]) continue;
    const cause = `${columns[has].label} has no ${lacks} column to go with it`;
    throw inputError(grid.file, `${cause}; name one with --columns ${lacks}=HEADING`);
  }
  const { position } = columns;
  if (position && !columns.lat && !position.axes && /^(xy|yx)$/.test(position.unit)) {
    throw inputError(
      grid.file,
      `${position.label} could be degrees or on a plane; give x and y a column each, or for ` +
        `degrees give --columns lonlat=${position.index + 1} or latlon=${position.index + 1}`,
    );
  }
  if (columns.lat || position) return "globe";
  return columns.x && "plane";
}

/** What to do if latitude and longitude are read the wrong way round. */
export function swapAdvice({ lat, lon, position }: Columns): string {
  if (lat && lon) return `give --columns lat=${lon.index + 1},lon=${lat.index + 1}`;
  const axes = position?.axes === "lonlat" ? "latlon" : "lonlat";
  return `give --columns ${axes}=${(position?.index ?? 0) + 1}`;
}

/** Empty where the row gives none. */
export function readPosition(
  row: GridRow,
  { columns }: StopsTable,
  readNumber: NumberReader,
): Position {
  const { lat, lon, position, x, y } = columns;
  if (position && !lat) {
    const text = `${cellOf(row, position)}`;
    const pair = splitPair(text);
    if (position.axes === "lonlat") pair?.reverse();
    if (pair) return toGlobe(pair, row, swapAdvice(columns));
    if (text === "") return {};
    throw inputError(
      row,
      `${position.label}: expected two numbers of degrees, got ${quote(text)}`,
    );
  }
  const [first, second] = lat ? [lat, lon] : [x, y];
  const cells = [cellOf(row, first), cellOf(row, second)];
  if (!first || !second || cells.every((cell) => cell === "")) return {};
  if (lat) return toGlobe(cells, row, swapAdvice(columns));
  return {
    x: readNumber(cells[0], row, first.label),
    y: readNumber(cells[1], row, second.label),
  };
}

export function splitPair(text: string): string[] | undefined {
  const inner = text.replace(/^\(|\)$/g, "").trim();
  return [";", ", ", /\s+/, ","]
    .map((mark) => inner.split(mark).map((half) => half.trim()))
    .find((halves) => halves.length === 2 && halves.every((half) => /\d/.test(half)));
}

export function toGlobe(
  [latCell, lonCell]: (string | number)[],
  where: Where,
  advice: string,
): Position {
  const [lat, lon] = [
    toDegrees(latCell, "latitude", where),
    toDegrees(lonCell, "longitude", where),
  ];
  if (lat === 0 && lon === 0)
    throw inputError(where, "the position is 0, 0, which a failed address search leaves");
  if (Math.abs(lon) > 180)
    throw inputError(where, `longitude ${lon} is not from -180 to 180`);
  if (Math.abs(lat) <= 90) return { lat, lon };
  throw inputError(
    where,
    `latitude ${lat} is not from -90 to 90; if latitude and longitude are swapped, ${advice}`,
  );
}

function toDegrees(
  cell: string | number,
  axis: "latitude" | "longitude",
  where: Where,
): number {
  if (typeof cell === "number") return cell;
  if (/^[+-]?\d[.,]?\d{0,20}e[+-]?\d\d?$/i.test(cell))
    return Number(cell.replace(",", "."));
  const [, before, sign, degrees, minutes = "0", seconds = "0", after] =
    DEGREES.exec(cell) ?? [];
  const side = (before ?? after ?? "").toLowerCase();
  if (!degrees || !(axis === "latitude" ? "ns" : "ew").includes(side) || (side && sign)) {
    const got = cell === "" ? "an empty cell" : quote(cell);
    throw inputError(where, `${axis}: expected degrees such as 52.52, got ${got}`);
  }
  const size = [degrees, minutes, seconds].reduce(
    (sum, part, place) => sum + Number(part.replace(",", ".")) / 60 ** place,
    0,
  );
  return /[-−sw]/.test(sign ?? side) ? -size : size;
}

export function kmBetween(from: Position, to: Position): number {
  return greatCircle([from, to])(0, 1);
}

/** Refuses a stop whose latitude and longitude are swapped, and reports what else looks odd. */
export function reviewPositions(
  stops: { place: Place; where: Where }[],
  advice: string,
  notes: string[],
): void {
  const places = stops.map(({ place }) => place);
  if (looksLikeDegrees(places)) {
    notes.push(
      "x and y are on a plane, though they look like degrees. If they are, give --columns lon=x,lat=y.",
    );
  }
  const placed = stops.filter(({ place }) => place.lat !== undefined);
  if (placed.length === 0) return;
  const [lat, lon] = (["lat", "lon"] as const).map(
    (axis) =>
      placed.map(({ place }) => place[axis] ?? 0).sort((a, b) => a - b)[
        placed.length >> 1
      ],
  );
  const far = placed.filter(({ place }) => kmBetween(place, { lat, lon }) > FAR);
  const describe = (place: Place) =>
    `${quote(place.id)} at ${place.lat}, ${place.lon} is ${Math.round(kmBetween(place, { lat, lon }))} km from the middle of the stops`;
  for (const { place, where } of far) {
    if (kmBetween({ lat: place.lon, lon: place.lat }, { lat, lon }) > FAR / 2) continue;
    throw inputError(
      where,
      `${describe(place)}; its latitude and longitude seem to be swapped`,
    );
  }
  if (far.length > 0) notes.push(`${describe(far[0].place)}, and is taken as meant.`);
  notes.push(
    `The stops lie around ${Math.abs(lat).toFixed(2)}°${lat < 0 ? "S" : "N"}, ` +
      `${Math.abs(lon).toFixed(2)}°${lon < 0 ? "W" : "E"}. If not, ${advice}.`,
  );
}

/** A region spans a degree or two, where a drawing seldom does. */
function looksLikeDegrees(places: Position[]): boolean {
  return (["x", "y"] as const).every((axis) => {
    const values = places.map((place) => place[axis] ?? NaN);
    const [least, most] = [Math.min(...values), Math.max(...values)];
    return (
      least >= -180 && most <= 180 && most - least < 3 && !values.every(Number.isInteger)
    );
  });
}
