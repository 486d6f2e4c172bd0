import type { FeatureTable, RoutingProblem } from "@colgen/model";
import type { Instance, Tour } from "../instance";
import { compareDays, type DayChanges } from "./day-changes";
import type { Edge } from "./edges";
import { OldRoutes } from "./old-routes";
import { probeLegs } from "./probe";
import { NEAR, NO_MOVE, WaysOut } from "./ways-out";

export interface Days {
  readonly problem: RoutingProblem;
  readonly previous: RoutingProblem;
  readonly instance: Instance;
  readonly tours: readonly Tour[];
}

type Features = Record<string, number>;

/**
 * The published features, and what tells one model how a problem that it has never seen will
 * change: how full and late each route is today, and what the cheapest way out of it costs.
 */
export function describeEdges(days: Days, edges: readonly Edge[]): FeatureTable {
  const describer = new Describer(days);
  const shareOf = probeLegs(days.instance, days.tours);
  const rows = edges.map((edge) => ({
    "kept by short searches": shareOf(edge.tail, edge.head),
    ...describer.describe(edge),
  }));
  return {
    names: Object.keys(rows[0] ?? {}),
    values: Float32Array.from(rows.flatMap((row) => Object.values(row))),
  };
}

class Describer {
  private readonly old: OldRoutes;
  private readonly ways: WaysOut;
  private readonly changes: DayChanges;
  private readonly position: (place: number) => number[];
  private readonly newcomers: number[];
  private readonly meanDemand: number;
  private readonly ofTours: Features[];
  private readonly ofDay: Features;

  constructor(private readonly days: Days) {
    const { problem, previous, instance, tours } = days;
    const { depotCount, demand } = instance;
    const old = (this.old = new OldRoutes(instance, tours));
    this.ways = new WaysOut(instance, old);
    this.changes = compareDays(previous, problem, instance);
    const { oldDemand, changed, shareGone } = this.changes;
    this.position = locate(problem);
    const customers = [...demand.keys()].slice(depotCount);
    this.newcomers = customers.filter((place) => old.tourOf[place] < 0);
    this.meanDemand = sum(customers, (place) => demand[place]) / customers.length || 1;
    this.ofTours = tours.map((_, tour) => this.describeTour(tour));
    const all = [...tours.keys()];
    this.ofDay = {
      "share changed": sum(customers, (place) => changed[place]) / customers.length,
      "share new": this.newcomers.length / customers.length,
      "share gone": shareGone,
      "share of routes broken": sum(all, (tour) => this.isBroken(tour)) / all.length,
      "mean change":
        sum(customers, (place) => Math.abs(demand[place] - oldDemand[place])) /
        customers.length /
        this.meanDemand,
      "mean spare room": this.amount(
        (sum(all, (tour) => old.room[tour]) - this.meanDemand * customers.length) /
          all.length,
      ),
      "mean stops": Math.log1p(customers.length / all.length),
      timed: Number(instance.timed),
    };
  }

  describe({ tour, position, tail, head }: Edge): Features {
    const { old, ways } = this;
    const { instance, tours } = this.days;
    const { length } = tours[tour].stops;
    const carried = tail < instance.depotCount ? 0 : old.carried[tail];
    const ends = Object.entries({ tail: [tail, head], head: [head, tail] }).flatMap(
      ([end, [place, other]]) =>
        Object.entries(this.describeEnd(tour, place, other)).map(
          ([name, value]) => [`${end} ${name}`, value] as const,
        ),
    );
    return {
      cost: Math.asinh(old.leg(tail, head)),
      "at depot": Number(Math.min(tail, head) < instance.depotCount),
      "stops to the nearer end": Math.log1p(Math.min(position, length - position)),
      "load of the lighter side": this.amount(
        Math.min(carried, old.load[tour] - carried),
      ),
      "cheapest crossing": Math.asinh(
        Math.min(ways.crossing(tail, head), ways.crossing(head, tail)),
      ),
      "cheapest newcomer": Math.asinh(
        this.newcomers.reduce(
          (least, place) => Math.min(least, old.detour(tail, place, head)),
          NO_MOVE,
        ),
      ),
      ...Object.fromEntries(ends),
      ...this.ofTours[tour],
      ...this.ofDay,
    };
  }

  private describeTour(tour: number): Features {
    const { old } = this;
    const { oldDemand, changed } = this.changes;
    const { stops } = this.days.tours[tour];
    return {
      "route stops": Math.log1p(stops.length),
      "route spare room": this.amount(old.room[tour] - old.load[tour]),
      "route old spare room": this.amount(
        old.room[tour] - sum(stops, (stop) => oldDemand[stop]),
      ),
      "route lateness": old.span(old.lateness[tour]),
      "route broken": this.isBroken(tour),
      "route share changed": sum(stops, (stop) => changed[stop]) / stops.length,
    };
  }

  private describeEnd(tour: number, place: number, other: number): Features {
    const { old, ways } = this;
    const { oldDemand, changed } = this.changes;
    const { instance, tours } = this.days;
    const { demand, penalty, fleet } = instance;
    const near = ways.nearest(place);
    const rivals = ways.rivalsOf(place);
    const spare = (rival: number) =>
      old.room[old.tourOf[rival]] - old.load[old.tourOf[rival]];
    const rank = near.indexOf(other);
    const [x, y] = this.position(place);
    return {
      x,
      y,
      "depot distance": Math.asinh(old.leg(fleet[tours[tour].vehicle].depot, place)),
      demand: this.amount(demand[place]),
      "old demand": this.amount(oldDemand[place]),
      changed: changed[place],
      optional: Number(penalty[place] < Infinity),
      "rank of the other": Math.log1p(rank < 0 ? near.length : rank),
      "rank of another route": Math.log1p(
        rivals.length > 0 ? near.indexOf(rivals[0]) : NEAR,
      ),
      "saving without it": Math.asinh(ways.saving(place)),
      "cheapest move": Math.asinh(ways.cheapestMove(place, rivals)),
      "cheapest move that fits": Math.asinh(
        ways.cheapestMove(
          place,
          rivals.filter((rival) => spare(rival) >= demand[place]),
        ),
      ),
      "nearby share broken":
        sum(rivals, (rival) => this.isBroken(old.tourOf[rival])) / (rivals.length || 1),
      "nearby spare room": this.amount(sum(rivals, spare) / (rivals.length || 1)),
      wait: old.span(old.wait[place]),
      slack: old.span(old.slack[place]),
    };
  }

  private isBroken(tour: number): number {
    const { load, room, lateness } = this.old;
    return Number(load[tour] > room[tour] || lateness[tour] > 0);
  }

  /** A load as a feature. It is finest near 0, where a little room matters. */
  private amount(load: number): number {
    return Math.asinh((5 * load) / this.meanDemand);
  }
}

/** Coordinates from 0 to 1, or 0 where the problem has none. */
function locate({ depots, customers }: RoutingProblem): (place: number) => number[] {
  const places = [...depots, ...customers];
  const axes = [
    places.map(({ x, lon }) => x ?? lon ?? 0),
    places.map(({ y, lat }) => y ?? lat ?? 0),
  ].map((values) => {
    const [least, most] = [Math.min(...values), Math.max(...values)];
    return values.map((value) => (value - least) / (most - least || 1));
  });
  return (place) => axes.map((values) => values[place]);
}

function sum(items: readonly number[], valueOf: (item: number) => number): number {
  return items.reduce((total, item) => total + valueOf(item), 0);
}
