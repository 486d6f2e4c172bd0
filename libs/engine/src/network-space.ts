import {
  createRequest,
  keepArcs,
  listAt,
  type Network,
  type PricingRequest,
} from "@colgen/labeling";
import { ArcPricer } from "./arc-prices";
import { createColumn } from "./column";
import type { Context } from "./context";
import { reducedEfforts } from "./efforts";
import type { ArcSum, Effort } from "./formulation";
import { PathList } from "./path-list";
import { PoolSpace } from "./pool-space";
import { pricedRows, type Prices } from "./prices";
import type { Answer } from "./screening";
import { type Round, type Space } from "./space";

const BYTES_PER_ARC = 64;

/** Paths as networks, priced by labeling. */
export class NetworkSpace implements Space {
  readonly efforts: readonly Effort[];
  readonly size: number;
  readonly bytes: number;
  private readonly arcPricers: ArcPricer[];
  private thinned: { space: Space; kept: number } | undefined;

  constructor(
    private readonly context: Context,
    private readonly networks = context.formulation.subproblems.map(
      ({ network }) => network,
    ),
    /** False for a reduced network. */
    private readonly complete = true,
  ) {
    this.efforts = complete
      ? context.efforts
      : reducedEfforts(context.efforts, context.selection?.arcs);
    this.size = networks.reduce((sum, network) => sum + network.tail.length, 0);
    this.bytes = BYTES_PER_ARC * this.size;
    this.arcPricers = networks.map((network, index) => new ArcPricer(index, network));
  }

  get reduced(): Space | undefined {
    const { keptArcs } = this.context;
    if (keptArcs && this.thinned?.kept !== keptArcs.size) {
      const networks = this.keep((index, tail, head) => keptArcs.has(index, tail, head));
      const space = new NetworkSpace(this.context, networks, false);
      this.thinned = { space, kept: keptArcs.size };
    }
    return this.thinned?.space;
  }

  async price(
    prices: Prices,
    effort: Effort,
    maxPaths: number,
    workLimit: number,
  ): Promise<Round> {
    const { formulation, tolerance } = this.context;
    const fields = { ...effort, threshold: -tolerance, maxPaths, workLimit };
    const results = await this.ask(prices, fields);
    const found = results.flatMap(({ network, paths, reducedCosts }, index) =>
      Array.from(reducedCosts, (reducedCost, at) => ({
        column: createColumn(index, network, listAt(paths, at)),
        reducedCost,
      })),
    );
    const least = results.map(({ reducedCosts }) => reducedCosts[0] ?? -tolerance);
    const loss = least.reduce(
      (sum, cost, index) => sum - formulation.subproblems[index].maxPaths * cost,
      0,
    );
    const exact = this.complete && results.every(({ status }) => status === "exact");
    return {
      found: found.sort((a, b) => a.reducedCost - b.reducedCost),
      loss: exact ? loss : undefined,
      least: exact ? least : undefined,
      aborted: results.some(({ status }) => status === "aborted"),
      work: results.reduce((sum, { work }) => sum + work, 0),
    };
  }

  /**
   * Keeps what paths of reduced cost below `gap` need. If there are at most `maxPaths`,
   * they become a pool; 0 does not try.
   */
  async narrow(
    prices: Prices,
    gap: number,
    maxPaths: number,
    workLimit: number,
  ): Promise<Space> {
    const results = await this.ask(prices, {
      goal: maxPaths > 0 ? "enumerate" : "windows",
      threshold: gap,
      maxPaths: Math.max(1, Math.floor(maxPaths / this.networks.length)),
      workLimit,
      twoCycle: false,
    });
    if (results.every(({ enumerated }) => enumerated)) {
      const lists = results.map(
        ({ network, paths }, index) => new PathList(index, network, paths),
      );
      return new PoolSpace(this.context, lists);
    }
    if (!this.context.uses("arc-fixing")) return this;
    const networks = results.map((result) => {
      if (result.status !== "exact") return result.network;
      const open = (arc: number) => result.earliest[arc] <= result.latest[arc];
      return keepArcs(result.network, open, result).network;
    });
    return new NetworkSpace(this.context, networks);
  }

  without({ weight }: Pick<ArcSum, "weight">): Space {
    return new NetworkSpace(
      this.context,
      this.keep((...arc) => weight(...arc) === 0),
    );
  }

  private keep(
    stays: (subproblem: number, tail: number, head: number) => boolean,
  ): Network[] {
    return this.networks.map(
      (network, index) =>
        keepArcs(network, (arc) => stays(index, network.tail[arc], network.head[arc]))
          .network,
    );
  }

  private async ask(prices: Prices, fields: Partial<PricingRequest>): Promise<Answer[]> {
    const { formulation, pricers, neighbourhoods, ledger, lanes } = this.context;
    const duals = prices.duals.slice(0, formulation.rows.length);
    const cuts = pricedRows(prices).flatMap(({ row, dual }) =>
      row.kind === "rank-1" ? [{ cut: row.cut, penalty: -dual }] : [],
    );
    const requests = this.networks.map((network, index) =>
      createRequest(network, {
        duals,
        cuts,
        arcPrices: this.arcPricers[index].arcPrices(prices),
        neighbours: neighbourhoods[index].lists,
        twoCycle: formulation.subproblems[index].twoCycle,
        shardCount: fields.goal ? 1 : lanes.shardsOf(index),
        ...fields,
      }),
    );
    const results = await lanes.run((at) => pricers[at].price(requests[at]));
    for (const { work } of results) ledger.work += work;
    return results;
  }
}
