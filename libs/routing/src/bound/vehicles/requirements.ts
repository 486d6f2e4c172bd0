import { canServe, type Reach } from "../../formulation/reach";
import type { Instance, VehicleType } from "../../instance";
import { longestShift, margin, mostLoad } from "./limits";

export interface UsableType {
  readonly type: VehicleType;
  readonly reach: Reach;
  /** Both with room for rounding. */
  readonly capacity: number;
  readonly shift: number;
}

/** What every plan must serve, and with what. */
export interface Requirements {
  readonly instance: Instance;
  /** The required customers that some vehicle can serve, as places. */
  readonly places: readonly number[];
  /** The types that have a vehicle, and can serve one of them. */
  readonly types: readonly UsableType[];
  /** By place: when service can start on any type, with room for rounding. */
  readonly earliest: Float64Array;
  readonly latest: Float64Array;
}

export function findRequirements(
  instance: Instance,
  reaches: readonly Reach[],
): Requirements {
  const { size, depotCount, penalty, fleet } = instance;
  const required = [...penalty.keys()].filter(
    (place) => place >= depotCount && penalty[place] === Infinity,
  );
  const earliest = new Float64Array(size).fill(Infinity);
  const latest = new Float64Array(size).fill(-Infinity);
  const types = fleet.flatMap((type, index) => {
    const reach = reaches[index];
    const served = required.filter((place) => canServe(reach, place));
    if (type.count === 0 || served.length === 0) return [];
    for (const place of served) {
      const [first, last] = [reach.earliest[place], reach.latest[place]];
      earliest[place] = Math.min(earliest[place], first - margin(first));
      latest[place] = Math.max(latest[place], last + margin(last));
    }
    return { type, reach, capacity: mostLoad(type), shift: longestShift(instance, type) };
  });
  const places = required.filter((place) => earliest[place] < Infinity);
  return { instance, places, types, earliest, latest };
}
