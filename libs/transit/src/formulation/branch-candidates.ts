import { type Candidate, type Flow, fractionality } from "@colgen/engine";
import { type Instance, leavesTrip } from "../instance";
import type { DutyNetwork } from "./network-builder";

const FRACTIONAL = 1e-3;

/**
 * The numbers of buses and duties, which carry the fixed costs. Once they are whole: links
 * between trips, and which task follows which in a duty.
 */
export function findBranchCandidates(
  instance: Instance,
  networks: readonly DutyNetwork[],
  flows: readonly Flow[],
  variables: Float64Array,
  direct: boolean,
): Candidate[] {
  const counts = [countOfDuties(networks, flows, () => true, "duties")];
  if (variables.length > 0) {
    const value = variables[0];
    counts.push({
      key: "buses",
      weight: () => 0,
      variable: 0,
      value,
      promise: 1 + fractionality(value),
    });
  }
  const isOpen = ({ value }: Candidate) => fractionality(value) > FRACTIONAL;
  if (counts.some(isOpen)) return counts;

  const costs = new Set(instance.dutyTypes.map(({ fixedCost }) => fixedCost));
  const byCost = [...costs].map((cost) =>
    countOfDuties(
      networks,
      flows,
      (type) => instance.dutyTypes[type].fixedCost === cost,
      `duties at ${cost}`,
    ),
  );
  return byCost.some(isOpen) || !direct ? byCost : successions(instance, networks, flows);
}

function countOfDuties(
  networks: readonly DutyNetwork[],
  flows: readonly Flow[],
  counts: (type: number) => boolean,
  key: string,
): Candidate {
  const weight = (type: number, tail: number) =>
    Number(tail === networks[type].network.source && counts(type));
  const value = flows.reduce(
    (sum, flow) => sum + flow.value * weight(flow.subproblem, flow.tail),
    0,
  );
  return { key, weight, value, promise: fractionality(value) };
}

/** Over all duty types and pieces: one task after another, on the same bus or after a break. */
function successions(
  instance: Instance,
  networks: readonly DutyNetwork[],
  flows: readonly Flow[],
): Candidate[] {
  const span = instance.taskCount + 1;
  const codeOf = (type: number, tail: number, head: number) => {
    const { sites } = networks[type];
    const [from, to] = [sites[tail], sites[head]];
    if (to.kind === "relief") return -1;
    return 2 * ((from.task + 1) * span + to.task + 1) + Number(from.onBus && to.onBus);
  };
  const sums = new Map<number, number>();
  for (const { subproblem, tail, head, value } of flows) {
    const code = codeOf(subproblem, tail, head);
    if (code >= 0) sums.set(code, (sums.get(code) ?? 0) + value);
  }
  return [...sums].map(([code, value]) => {
    const isLink =
      code % 2 === 1 && leavesTrip(instance, Math.floor(code / 2 / span) - 1);
    return {
      key: `succession ${code}`,
      weight: (type, tail, head) => Number(codeOf(type, tail, head) === code),
      value,
      promise: fractionality(value) * (isLink ? 1.5 : 1),
    };
  });
}
