import type { Path } from "@colgen/engine";
import type { Instance, Tour } from "../instance";

export function pathOf({ size, depotCount }: Instance, { vehicle, stops }: Tour): Path {
  const source = size - depotCount;
  return {
    subproblem: vehicle,
    nodes: [source, ...stops.map((stop) => stop - depotCount), source + 1],
  };
}

export function tourOf({ depotCount }: Instance, { subproblem, nodes }: Path): Tour {
  return {
    vehicle: subproblem,
    stops: nodes.slice(1, -1).map((node) => node + depotCount),
  };
}
