// Usage: node examples/cutting-stock.mjs [PRICING_HOST:PORT ...]
// Cuts ordered widths from as few rolls as can be, with the public engine alone.
import { realpathSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createNetwork, SINK, solvePaths, SOURCE } from "colgen/engine";

const ROLL_WIDTH = 250;
const ORDERS = [
  { id: "posters", width: 118, count: 22 },
  { id: "maps", width: 97, count: 25 },
  { id: "wrap", width: 83, count: 12 },
  { id: "menus", width: 71, count: 34 },
  { id: "flyers", width: 54, count: 18 },
  { id: "labels", width: 37, count: 27 },
];

/** A row for each order, and a path for each way to cut a roll. */
export function cuttingStock(rollWidth, orders) {
  const roll = createNetwork("roll", {
    resources: { width: rollWidth },
    fixedCost: 1,
    // At worst, every piece takes a roll of its own.
    maxPaths: orders.reduce((sum, { count }) => sum + count, 0),
  });

  // A node is one piece. Pieces are cut in the order of the list, so that no two paths
  // are the same pattern.
  const earlier = [SOURCE];
  for (const { id, width, count } of orders) {
    const most = Math.min(count, Math.floor(rollWidth / width));
    const pieces = Array.from({ length: most }, (_, index) => `${id} #${index + 1}`);
    pieces.forEach((piece, index) => {
      roll.addNode(piece, { adds: { [id]: 1 } }).addArc(piece, SINK);
      for (const from of index === 0 ? earlier : [pieces[index - 1]])
        roll.addArc(from, piece, { use: { width } });
    });
    earlier.push(...pieces);
  }
  return { rows: orders.map(({ id, count }) => ({ id, min: count })), networks: [roll] };
}

if (realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  const result = await solvePaths(cuttingStock(ROLL_WIDTH, ORDERS), {
    timeLimit: 30,
    pricing: process.argv.slice(2),
  });
  for (const warning of result.warnings ?? []) console.error(warning);
  console.log(`${result.status}: ${result.cost} rolls, and at least ${result.bound}`);
  for (const { count, nodes } of result.paths) {
    const cuts = nodes.map((piece) => piece.replace(/ #\d+$/, ""));
    console.log(`${String(count).padStart(4)} × ${cuts.join(", ")}`);
  }
}
