/** Small files to check by hand. Their places form a 3-4-5 triangle. */

export const SOLOMON = `TINY

VEHICLE
NUMBER     CAPACITY
  2         10

CUSTOMER
CUST NO.  XCOORD.  YCOORD.  DEMAND  READY TIME  DUE DATE  SERVICE   TIME

    0      0      0      0      0     100      0
    1      3      0      4     10      20      5
    2      3      4      6      0      50      5
`;

export const VRPLIB = `NAME : tiny
TYPE : CVRP
DIMENSION : 3
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 10
NODE_COORD_SECTION
1 0 0
2 3 0
3 3 4
DEMAND_SECTION
1 0
2 4
3 6
DEPOT_SECTION
1
-1
EOF
`;

export const JSON_PROBLEM = `{
  "depots": [{ "id": "hub", "x": 0, "y": 0, "close": "08:00" }],
  "vehicles": [{ "id": "van", "count": 2 }, { "id": "truck", "fixedCost": 1.5 }],
  "customers": [{ "id": "café", "x": 3, "y": 0 }, { "id": "b", "x": 3, "y": 4 }]
}
`;

/** The VRPLIB sample with more entries, starting on line 14. */
export function vrplibWith(...lines: string[]): string {
  return VRPLIB.replace("DEPOT_SECTION", `${lines.join("\n")}\n$&`);
}

export const STOPS = `name,lat,lon,demand,earliest,latest,service
Depot,52.5,13.4,,07:00,17:00,
007,52.51,13.41,1.5,08:30,14:00,5
Café Š,52.52,13.42,1250,09:00,10:00,10
`;

export const MATRIX = `,Depot,007,Café Š
Depot,0,1.5,2
007,3,0,null
Café Š,5,6,0
`;

export const OSRM = `{"code":"Ok",
"distances":[[0,1500,2000],[3000,0,null],[5000,6000,0]],
"durations":[[0,90,120],[180,0,null],[300,360,0]],
"sources":[{"location":[13.4,52.5],"distance":4},{"location":[13.41,52.51],"distance":0},{"location":[13.42,52.52]}]}`;
