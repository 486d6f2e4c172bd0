import { LARGEST_COUNT } from "../limits";
import type { DutyType } from "../transit-problem";
import { readRecord } from "./records";
import { orClock, readAmount, readId, readLimit, readWhole } from "./scalars";
import type { Reader } from "./site";

const readFields = readRecord<DutyType>(
  {
    id: readId,
    minPieces: readWhole(0, LARGEST_COUNT),
    maxPieces: readWhole(1, LARGEST_COUNT),
    minPiece: orClock(readAmount),
    maxPiece: orClock(readLimit),
    minBreak: orClock(readAmount),
    maxBreak: orClock(readLimit),
    maxDuration: orClock(readLimit),
    maxWork: orClock(readLimit),
    fixedCost: readAmount,
  },
  ["id"],
);

const RANGES = [
  ["minPieces", "maxPieces"],
  ["minPiece", "maxPiece"],
  ["minBreak", "maxBreak"],
] as const;

export const readDutyType: Reader<DutyType> = (value, site) => {
  const type = readFields(value, site);
  for (const [min, max] of RANGES) {
    const { [min]: least = 0, [max]: most = Infinity } = type;
    if (least > most) throw site.error(`"${min}" (${least}) is above "${max}" (${most})`);
  }
  return type;
};
