import { type DutyType, TRANSIT_SPEEDS, type TransitProblem } from "@colgen/model";
import type { DutyRules, Instance, Names } from "./instance";
import { travelMinutes } from "./travel";

export function compileInstance(problem: TransitProblem): Instance {
  const { places, trips } = problem;
  const placeCount = places.length;
  const numbers = new Map(places.map(({ id }, place) => [id, place]));
  const depot = numbers.get(problem.depot) as number;
  const drive = travelMinutes(
    places,
    problem.drive,
    problem.driveSpeed,
    TRANSIT_SPEEDS.drive,
  );
  const walk = travelMinutes(
    places,
    problem.walk,
    problem.walkSpeed,
    TRANSIT_SPEEDS.walk,
  );

  const firstTask = new Int32Array(trips.length + 1);
  trips.forEach(
    ({ stops }, at) => (firstTask[at + 1] = firstTask[at] + stops.length + 1),
  );
  const taskCount = firstTask[trips.length];
  const [trip, fromPlace, toPlace] = [0, 0, 0].map(() => new Int32Array(taskCount));
  const [fromTime, toTime] = [0, 0].map(() => new Float64Array(taskCount));
  trips.forEach(({ stops }, at) => {
    const [first, last] = [firstTask[at], firstTask[at + 1] - 1];
    trip.fill(at, first, last + 1);
    stops.forEach(({ place, time }, stop) => {
      toPlace[first + stop] = fromPlace[first + stop + 1] = numbers.get(place) as number;
      toTime[first + stop] = fromTime[first + stop + 1] = time;
    });
    fromPlace[first] = toPlace[last] = depot;
    fromTime[first] = toTime[first] - drive[depot * placeCount + toPlace[first]];
    toTime[last] = fromTime[last] + drive[fromPlace[last] * placeCount + depot];
  });
  return {
    ...{ tripCount: trips.length, taskCount, placeCount, depot, drive, walk },
    ...{ firstTask, trip, fromPlace, toPlace, fromTime, toTime },
    dutyTypes: problem.dutyTypes.map(rulesOf),
    busCost: problem.busCost ?? 0,
    costPerMinute: problem.costPerMinute ?? 1,
  };
}

function rulesOf(type: DutyType): DutyRules {
  return {
    minPieces: Math.max(1, type.minPieces ?? 1),
    maxPieces: type.maxPieces ?? Infinity,
    minPiece: type.minPiece ?? 0,
    maxPiece: type.maxPiece ?? Infinity,
    minBreak: type.minBreak ?? 0,
    maxBreak: type.maxBreak ?? Infinity,
    maxDuration: type.maxDuration ?? Infinity,
    maxWork: type.maxWork ?? Infinity,
    fixedCost: type.fixedCost ?? 0,
  };
}

export function namesOf({ trips, places, dutyTypes }: TransitProblem): Names {
  const ids = (items: readonly { id: string }[]) => items.map(({ id }) => id);
  return {
    trips: ids(trips),
    places: places.map(({ id, name }) => name ?? id),
    dutyTypes: ids(dutyTypes),
  };
}
