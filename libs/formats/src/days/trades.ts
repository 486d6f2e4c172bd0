import type { Customer, Vehicle } from "@colgen/model";
import type { Widths } from "../routing-scales";

export const TRADES = ["parcels", "grocery", "wholesale", "service", "bulk"] as const;

export type Trade = (typeof TRADES)[number];

/** What the days of one trade have in common. Times are in minutes. */
export interface TradeProfile {
  /** How far from the depot a town may lie, in km. */
  radius: number;
  vehicle: Pick<Vehicle, "capacity" | "maxDuration">;
  demands?: Widths;
  service: Widths;
  windows: { weight: number; hours: Pick<Customer, "open" | "close"> }[];
}

const hours = (open: number, close: number) => ({ open: 60 * open, close: 60 * close });

export const DEPOT_HOURS = hours(6, 19);
/** A kilometre costs 1. */
export const FIXED_COST = 60;

const BUSINESS_WINDOWS = [
  { weight: 2, hours: hours(8, 17) },
  { weight: 1, hours: hours(7, 9) },
  { weight: 1, hours: hours(8, 12) },
  { weight: 1, hours: hours(10, 14) },
  { weight: 1, hours: hours(12, 17) },
  { weight: 1, hours: hours(14, 16) },
];

/**
 * In every trade the farthest address, by the slowest way that `roads` allows, can be
 * served alone within any of the windows and within the shift.
 */
export const PROFILES: Record<Trade, TradeProfile> = {
  parcels: {
    radius: 14,
    vehicle: { capacity: 160 },
    demands: [1, 6],
    service: [2, 5],
    windows: [
      { weight: 7, hours: {} },
      { weight: 1, hours: hours(8, 10) },
      { weight: 1, hours: hours(8, 12) },
      { weight: 1, hours: hours(13, 17) },
    ],
  },
  grocery: {
    radius: 17,
    vehicle: { capacity: 900 },
    demands: [15, 60],
    service: [6, 10],
    windows: [8, 10, 12, 14, 16].map((open) => ({
      weight: 1,
      hours: hours(open, open + 2),
    })),
  },
  wholesale: {
    radius: 34,
    vehicle: { capacity: 1100 },
    demands: [10, 120],
    service: [8, 15],
    windows: BUSINESS_WINDOWS,
  },
  service: {
    radius: 40,
    vehicle: { maxDuration: 510 },
    service: [25, 60],
    windows: BUSINESS_WINDOWS,
  },
  bulk: {
    radius: 51,
    vehicle: { capacity: 7500, maxDuration: 540 },
    demands: [50, 900],
    service: [10, 20],
    windows: [{ weight: 1, hours: {} }],
  },
};
