import { describe, expect, it } from "vitest";
import {
  alone,
  duty,
  link,
  pullIn,
  pullOut,
  segment,
  TOWN,
  trip,
  whole,
} from "../testing/town";
import type { PlannedDuty } from "../transit-plan";
import type { DutyType, TransitProblem } from "../transit-problem";
import { checkTransitPlan } from "./check-transit-plan";

const check = (duties: PlannedDuty[], changes: Partial<TransitProblem> = {}) =>
  checkTransitPlan({ ...TOWN, ...changes }, { duties });

function withEntry(
  name: "drive" | "walk",
  from: number,
  to: number,
  minutes: number | null,
) {
  const matrix = TOWN[name] ?? [];
  return { [name]: matrix.with(from, matrix[from].with(to, minutes)) };
}

/** 350 to 540 on one bus. */
const through = duty([
  pullOut("t1"),
  ...whole("t1"),
  link("t1", "t2"),
  ...whole("t2"),
  pullIn("t2"),
]);
/** 350 to 430, a break of 30 at the garage, and 460 to 540. */
const split = duty(alone("t1"), alone("t2"));
/** The first drives 350 to 385, walks to B by 405, and drives again from 480. */
const relieved = [
  duty([pullOut("t1"), segment("t1", 0)], [...whole("t2"), pullIn("t2")]),
  duty([segment("t1", 1), link("t1", "t2")]),
];

describe("times and costs", () => {
  it("a link lasts the whole wait", () => {
    expect(check([through])).toStrictEqual({
      valid: true,
      cost: 6190,
      faults: [],
      buses: 1,
      blocks: [{ bus: 1, trips: ["t1", "t2"] }],
      duties: [{ ...through, start: 350, end: 540, work: 190, cost: 1190 }],
    });
  });

  it("walks are work, and breaks are not", () => {
    expect(check(relieved, { costPerMinute: 2 })).toMatchObject({
      valid: true,
      cost: 5000 + 1230 + 1290,
      duties: [
        { start: 350, end: 540, work: 115, cost: 1230 },
        { start: 365, end: 510, work: 145, cost: 1290 },
      ],
    });
  });

  it("diagonals are taken as given", () => {
    expect(check([split], withEntry("walk", 0, 0, 2)).duties).toMatchObject([
      { start: 348, end: 542, work: 166 },
    ]);
    expect(check([through], withEntry("drive", 3, 3, 71)).valid).toBe(false);
  });

  it("no trips need no duties", () => {
    expect(check([], { trips: [] })).toMatchObject({ valid: true, cost: 0, buses: 0 });
  });

  const plane = [
    { x: 0, y: 0 },
    { x: 3, y: 4 },
  ];
  const globe = [
    { lat: 0, lon: 0 },
    { lat: 0, lon: 0.1 },
  ];
  const km = (6371.0088 * Math.PI) / 1800;
  it.each([
    [plane, {}, 5, 5],
    [plane, { driveSpeed: 30, walkSpeed: 6 }, 10, 50],
    [globe, {}, km * 1.5, km * 12],
    [
      globe,
      {
        drive: [
          [0, 7],
          [7, 0],
        ],
      },
      7,
      km * 12,
    ],
  ])("coordinates %j with %j", (positions, changes, drive, walk) => {
    const problem = {
      places: ["garage", "A"].map((id, at) => ({ id, ...positions[at] })),
      depot: "garage",
      trips: [{ id: "t", stops: [600, 660].map((time) => ({ place: "A", time })) }],
      dutyTypes: TOWN.dutyTypes,
      ...changes,
    };
    const duties = [duty([pullOut("t"), segment("t", 0)]), duty([pullIn("t")])];
    const [{ start, end }] = checkTransitPlan(problem, { duties }).duties;
    expect(start).toBeCloseTo(600 - drive, 8);
    expect(end).toBeCloseTo(660 + walk, 8);
  });
});

describe("buses", () => {
  it.each([
    [450, 1],
    [450 - 1e-8, 1],
    [450 - 1e-6, 2],
  ])("one back at 430 and a trip 20 away at %d make %d", (start, buses) => {
    const trips = [TOWN.trips[0], trip("t2", "B", start)];
    expect(check([duty(alone("t1")), duty(alone("t2"))], { trips }).buses).toBe(buses);
  });

  it("blocks are in order of pull-out, and share as few buses as can be", () => {
    const trips = [600, 360, 440, 400, 490].map((start) => trip(`${start}`, "A", start));
    const { blocks, buses } = check(
      trips.map(({ id }) => duty(alone(id))),
      { trips },
    );
    expect(blocks.map(({ bus, trips }) => `${trips[0]} on ${bus}`)).toEqual([
      "360 on 1",
      "400 on 2",
      "440 on 1",
      "490 on 2",
      "600 on 1",
    ]);
    expect(buses).toBe(2);
  });
});

describe("a duty type's limits", () => {
  const limited = (limits: Partial<DutyType>) =>
    check([split], { dutyTypes: [{ id: "any", ...limits }] });
  const whole = 'duty 1 (first trip "t1")';
  const second = 'duty 1, piece 2 (first trip "t2")';

  it.each<[keyof DutyType, number, number, string]>([
    ["minPieces", 2, 3, `${whole}: has 2 pieces, under`],
    ["maxPieces", 2, 1, `${whole}: has 2 pieces, over`],
    ["minPiece", 80, 81, `${second}: lasts 80 min, under`],
    ["maxPiece", 80, 79, `${second}: lasts 80 min, over`],
    ["minBreak", 30, 31, `${second}: follows a break of 30 min, under`],
    ["maxBreak", 30, 29, `${second}: follows a break of 30 min, over`],
    ["maxDuration", 190, 189, `${whole}: lasts 190 min, over`],
    ["maxWork", 160, 159, `${whole}: works 160 min, over`],
  ])("%s is met at %d, and broken at %d", (name, met, broken, fault) => {
    expect(limited({ [name]: met + 1e-8 * (broken - met) }).valid).toBe(true);
    expect(limited({ [name]: met + 1e-6 * (broken - met) }).valid).toBe(false);
    const { faults, cost } = limited({ [name]: broken });
    expect(faults).toContain(`${fault} the ${name} of ${broken}`);
    expect(cost).toBe(5160);
  });
});

describe("faults", () => {
  const other = duty(alone("t2"));

  it.each<[string, PlannedDuty[], Partial<TransitProblem>?]>([
    ['unknown duty type "night"', [{ ...through, type: "night" }]],
    ['the pull-out to trip "t9": unknown trip "t9"', [through, duty([pullOut("t9")])]],
    ["the trip's last segment is 1", [through, duty([segment("t1", 2)])]],
    ["duty 2: has no pieces", [through, duty()]],
    ["duty 2, piece 1: has no moves", [through, duty([])]],
    ["which ends a piece", [duty([...alone("t1"), ...alone("t2")])]],
    ["is not the bus's next move", [duty([pullOut("t1"), segment("t1", 1)])]],
    ["is not the bus's next move", [duty([segment("t1", 0), segment("t2", 1)])]],
    ["is not the bus's next move", [duty([segment("t1", 0), pullIn("t1")])]],
    ["is not the bus's next move", [duty([segment("t1", 1), pullIn("t2")])]],
    ["free at 08:50 and due at 06:00", [duty([link("t2", "t1")])]],
    [
      'from "B" to "A" takes 25 min',
      [through],
      { trips: [TOWN.trips[0], trip("t2", "A", 434)] },
    ],
    ['no way to drive from "garage" to "A"', [through], withEntry("drive", 0, 1, null)],
    ['no way to drive from "A" to "garage"', [through], withEntry("drive", 1, 0, null)],
    ['no way to walk from "garage" to "M"', relieved, withEntry("walk", 0, 2, null)],
    ['no way to walk from "M" to "B"', relieved, withEntry("walk", 2, 3, null)],
    ['no way to walk from "B" to "garage"', relieved, withEntry("walk", 3, 0, null)],
  ])("%s leaves no cost", (fault, duties, changes = {}) => {
    const { valid, cost, faults } = check(duties, changes);
    expect({ valid, cost }).toEqual({ valid: false, cost: null });
    expect(faults[0]).toContain(fault);
  });

  it.each<[string, PlannedDuty[], Partial<TransitProblem>?]>([
    ['trip "t1" is not driven', [other]],
    ['trip "t1" has no move in', [other, duty(alone("t1").slice(1))]],
    ['trip "t1" has no move out', [other, duty(alone("t1").slice(0, -1))]],
    [
      'segment 1 of trip "t1" has no driver',
      [other, duty(alone("t1").slice(0, 2)), duty([pullIn("t1")])],
    ],
    ["is driven 2 times, by duty 1, duty 2", [through, duty([segment("t2", 0)])]],
    ['trip "t2" has 2 moves in', [through, duty([pullOut("t2")])]],
    ['trip "t1" has 2 moves out', [through, duty([pullIn("t1")])]],
    ['the driver reaches "B" at 08:01', relieved, withEntry("walk", 2, 3, 96)],
    ["starts at 05:50, but the driver reaches", [duty(alone("t2"), alone("t1"))]],
  ])("%s is the only one", (fault, duties, changes = {}) => {
    expect(check(duties, changes).faults).toEqual([expect.stringContaining(fault)]);
  });
});
