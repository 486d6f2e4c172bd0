import type { Input } from "../read-input";
import type { DecimalMark } from "../sheet/numbers";

/** What a bare number such as 830 or 8.30 means in a time window. */
export const TIME_STYLES = ["clock", "minutes", "hours", "seconds", "days"] as const;
export type TimeStyle = (typeof TIME_STYLES)[number];

/** In km. */
export const DISTANCE_UNITS = { km: 1, m: 1 / 1000, mi: 1.609344 } as const;
/** In minutes. */
export const DURATION_UNITS = { min: 1, s: 1 / 60, h: 60 } as const;

/** What a spreadsheet of stops does not say itself. See docs/spreadsheets.md. */
export interface StopsOptions {
  /** A stop's id or name, or a position as `lat,lon` or `x,y`. */
  depot?: string;
  /** Of each vehicle, in the unit of the demands. */
  capacity?: number;
  /** In km/h. */
  speed?: number;
  /** Of a route, in minutes. */
  maxDuration?: number;
  /** Paid for each vehicle used, in the unit of the distances. */
  fixedCost?: number;
  /** The name of a workbook's sheet. */
  sheet?: string;
  /** Columns by heading or number, as `demand=Crates,id=1,ignore=Pickup`. */
  columns?: string;
  times?: TimeStyle;
  decimal?: DecimalMark;
  /** The code page of text that is not Unicode. */
  encoding?: string;
  /** A table of distances, or an OSRM table reply. */
  matrix?: Input;
  matrixUnit?: keyof typeof DISTANCE_UNITS;
  /** A table of travel times, or an OSRM table reply. */
  durations?: Input;
  durationsUnit?: keyof typeof DURATION_UNITS;
}
