import { expect, it } from "vitest";
import { checkTransitPlan } from "./check/check-transit-plan";
import { formatClock } from "./clock";
import { createItineraries, type Activity } from "./itinerary";
import { duty, link, pullIn, pullOut, segment, TOWN, whole } from "./testing/town";

const { blocks, duties } = checkTransitPlan(TOWN, {
  duties: [
    duty([pullOut("t1"), segment("t1", 0)], [...whole("t2"), pullIn("t2")]),
    duty([segment("t1", 1), link("t1", "t2")]),
  ],
});
const itineraries = createItineraries(TOWN, blocks);
const brief = ({ kind, from, to }: Activity) =>
  `${kind} ${from.place} ${from.time} ${to.place} ${to.time}`;

it("a duty accounts for every minute from depot to depot", () => {
  expect(duties.map((each) => itineraries.ofDuty(each).map(brief))).toEqual([
    [
      "pull-out garage 350 A 360",
      "trip A 360 M 385",
      "walk M 385 B 405",
      "break B 405 B 480",
      "trip B 480 A 530",
      "pull-in A 530 garage 540",
    ],
    [
      "walk garage 365 M 385",
      "trip M 385 B 410",
      "link B 410 B 480",
      "walk B 480 garage 510",
    ],
  ]);
});

it("a block has each trip whole", () => {
  expect(itineraries.ofBlock(blocks[0]).map(brief)).toEqual([
    "pull-out garage 350 A 360",
    "trip A 360 B 410",
    "link B 410 B 480",
    "trip B 480 A 530",
    "pull-in A 530 garage 540",
  ]);
});

it.each([
  [365, "06:05"],
  [1510, "25:10"],
  [-10, "-00:10"],
  [0.5, "00:00:30"],
  [59.9999, "01:00"],
])("%d minutes are %s", (minutes, clock) => {
  expect(formatClock(minutes)).toBe(clock);
});
