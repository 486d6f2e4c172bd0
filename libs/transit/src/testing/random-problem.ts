import {
  createRandom,
  type DutyType,
  type Matrix,
  type TransitProblem,
  type Trip,
} from "@colgen/model";

/**
 * A small timetable under random rules. Each awkward feature is in some problems and not
 * in others, so that about two thirds have a plan.
 */
export function randomProblem(seed: number, size: { trips: number }): TransitProblem {
  const random = createRandom(seed);
  const chance = (share: number) => random() < share;
  const whole = (least: number, most: number) =>
    least + Math.floor(random() * (most - least + 1));
  const pick = <T>(...values: T[]) => values[whole(0, values.length - 1)];

  const grain = pick(1, 1, 1, 0.1, 5);
  const minutes = (least: number, most: number) =>
    Number((grain * whole(Math.ceil(least / grain), most / grain)).toFixed(1));
  const zeroShare = pick(0, 0, 0.25);
  const places = ["depot", "A", "B", "C", "D"].slice(0, whole(2, 5));
  const anyPlace = () => places[whole(chance(0.15) ? 0 : 1, places.length - 1)];

  function matrix(most: number, nullShare: number): Matrix {
    const entry = () =>
      chance(nullShare) ? null : chance(zeroShare) ? 0 : minutes(1, most);
    return places.map((from) => places.map((to) => (from === to ? 0 : entry())));
  }

  const trips: Trip[] = [];
  const [dawn, spread] = [pick(0, 360, 1380), pick(100, 250, 500)];
  while (trips.length < size.trips) {
    const earlier = trips.length > 0 && chance(0.2) ? pick(...trips) : undefined;
    const start = earlier?.stops.at(-1) ?? {
      place: anyPlace(),
      time: dawn + minutes(0, spread),
    };
    const stops = [{ ...start }];
    const segments = pick(1, 1, 2, 2, size.trips > 4 ? 1 : 3);
    const timed = whole(1, segments);
    for (let segment = 1; segment <= segments; segment++) {
      const length = segment !== timed && chance(zeroShare) ? 0 : minutes(5, 60);
      const time = Number((stops[segment - 1].time + length).toFixed(1));
      stops.push({ place: anyPlace(), time });
    }
    trips.push({ id: `t${trips.length + 1}`, stops });
  }

  function dutyType(id: string): DutyType {
    const minPieces = pick(1, 1, 1, 1, 2, 2, 3);
    const minBreak = chance(0.3) ? 0 : minutes(1, 30);
    const limits = {
      minPieces,
      maxPieces: minPieces + pick(0, 0, 1, 2),
      minPiece: chance(0.3) ? 0 : minutes(1, 45),
      maxPiece: minutes(45, 200),
      minBreak,
      maxBreak: minBreak + minutes(0, 150),
      maxDuration: minutes(120, 500),
      maxWork: minutes(100, 350),
      fixedCost: pick(0, 30, 100, 1000, 50_000, 50_000, 1e7),
    };
    return {
      id,
      ...Object.fromEntries(Object.entries(limits).filter(() => chance(0.8))),
    };
  }

  return {
    name: `random-${seed}`,
    places: places.map((id) => ({ id })),
    depot: "depot",
    drive: matrix(30, pick(0, 0, 0.2)),
    walk: matrix(50, pick(0, 0.1, 0.4)),
    trips: trips
      .map((trip) => ({ trip, key: random() }))
      .sort((a, b) => a.key - b.key)
      .map(({ trip }) => trip),
    dutyTypes: ["early", "late", "split"].slice(0, whole(1, 3)).map(dutyType),
    busCost: pick(0, 40, 1000, 50_000, 50_000, 1e7),
    costPerMinute: pick(1, 1, 1, 0, 0.35, 20),
  };
}
