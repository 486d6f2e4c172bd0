import { ColgenError } from "./error";
import type { RoutingResult } from "./result";

export type VehicleCounts = Pick<RoutingResult, "vehicles" | "vehiclesBound">;

/**
 * The vehicles of a checked plan, if there is one, and the best of the bounds that were proved
 * for its problem. A bound above the plan is our own fault.
 */
export function countVehicles(
  vehicles: number | undefined,
  ...bounds: (number | undefined)[]
): VehicleCounts {
  const proved = bounds.filter((bound) => bound !== undefined);
  const vehiclesBound = Math.max(...proved);
  if (vehiclesBound > (vehicles ?? Infinity)) {
    throw new ColgenError(
      "internal",
      `the bound of ${vehiclesBound} vehicles is above a plan that uses ${vehicles}`,
    );
  }
  return {
    ...(vehicles !== undefined && { vehicles }),
    ...(proved.length > 0 && { vehiclesBound }),
  };
}
