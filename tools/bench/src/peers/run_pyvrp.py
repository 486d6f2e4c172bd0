"""Usage: python run_pyvrp.py DAY.json SECONDS

Solves a WholeDay (whole-day.ts) with PyVRP 0.14, and prints its routes as JSON.
"""

import json
import os
import sys

# NumPy reads this as it loads, and would otherwise start a thread for each core.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy
import pyvrp
from pyvrp.stop import MaxRuntime


def read_day(path: str) -> pyvrp.ProblemData:
    with open(path) as file:
        day = json.load(file)
    opens, closes = day["hours"]
    clients = [
        pyvrp.Client(
            location=place,
            delivery=[stop["demand"]],
            service_duration=stop["service"],
            tw_early=stop["window"][0],
            tw_late=stop["window"][1],
        )
        for place, stop in enumerate(day["stops"], start=1)
    ]
    vehicle = pyvrp.VehicleType(
        num_available=day["vehicles"],
        capacity=[day["capacity"]],
        fixed_cost=day["fixedCost"],
        tw_early=opens,
        tw_late=closes,
        shift_duration=day["maxDuration"],
    )
    return pyvrp.ProblemData(
        # The search goes by the matrices alone.
        locations=[pyvrp.Location(0, 0) for _ in day["costs"]],
        clients=clients,
        depots=[pyvrp.Depot(location=0, tw_early=opens, tw_late=closes)],
        vehicle_types=[vehicle],
        distance_matrices=[numpy.array(day["costs"])],
        duration_matrices=[numpy.array(day["durations"])],
    )


def main(path: str, seconds: str) -> None:
    stop = MaxRuntime(float(seconds))
    best = pyvrp.solve(read_day(path), stop, seed=1, collect_stats=False).best
    routes = [[step.idx for step in route if step.is_client()] for route in best.routes()]
    print(json.dumps(routes))


if __name__ == "__main__":
    main(*sys.argv[1:])
