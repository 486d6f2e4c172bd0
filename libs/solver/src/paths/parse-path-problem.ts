import { LARGEST_NUMBER, readers } from "@colgen/model";
import { checkAssumptions } from "./assumptions";
import type {
  PathArc,
  PathNetwork,
  PathNode,
  PathProblem,
  PathRow,
  PathVariable,
} from "./path-problem";

const { isRecord, readAmount, readCount, readId, readList, readRecord } = readers;
type Reader<T> = readers.Reader<T>;

/** The kernel's limit, less the source and the sink. */
const MOST_NODES = 199_998;

const readNumber = readers.readBetween(-LARGEST_NUMBER, LARGEST_NUMBER);

/** Into an object with no prototype, so that an id such as "constructor" is like any other. */
function readByName<T>(readValue: Reader<T>): Reader<Record<string, T>> {
  return (value, site) => {
    if (!isRecord(value) || value instanceof Map)
      throw site.expected("a plain object", value);
    const read = Object.create(null) as Record<string, T>;
    for (const [name, item] of Object.entries(value))
      read[name] = readValue(item, site.field(name));
    return read;
  };
}

const readWindow: Reader<[number, number]> = (value, site) => {
  const limits = readList(readAmount)(value, site);
  if (limits.length !== 2 || limits[0] > limits[1])
    throw site.error(`expected [least, most], got [${limits.join(", ")}]`);
  return [limits[0], limits[1]];
};

const readAmounts = readByName(readNumber);

const readRow = readRecord<PathRow>({ id: readId, min: readNumber, max: readNumber }, [
  "id",
]);

const readVariable = readRecord<PathVariable>(
  { id: readId, max: readCount, cost: readAmount, adds: readAmounts },
  ["id", "max"],
);

const readNode = readRecord<PathNode>(
  { id: readId, task: readId, adds: readAmounts, windows: readByName(readWindow) },
  ["id"],
);

const readArc = readRecord<PathArc>(
  { from: readId, to: readId, cost: readAmount, use: readAmounts, adds: readAmounts },
  ["from", "to"],
);

const readNetwork = readRecord<PathNetwork>(
  {
    id: readId,
    resources: readByName(readAmount),
    maxPaths: readCount,
    fixedCost: readAmount,
    nodes: readList(readNode, MOST_NODES),
    arcs: readList(readArc),
  },
  ["id", "nodes", "arcs"],
);

const readProblem = readRecord<PathProblem>(
  {
    rows: readList(readRow),
    networks: readList(readNetwork),
    variables: readList(readVariable),
  },
  ["rows", "networks"],
);

/** A copy of the problem, once it is known to keep all that the engine's proofs assume. */
export function parsePathProblem(given: unknown): PathProblem {
  const site = readers.Site.root("problem");
  const problem = readProblem(given, site);
  checkAssumptions(problem, site);
  return problem;
}
