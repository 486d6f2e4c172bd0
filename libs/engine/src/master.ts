import type {
  Basis,
  LinearProgram,
  LpColumn,
  ProximalStep,
  Range,
  Sparse,
} from "@colgen/lp";

import { Box } from "./box";
import type { Column } from "./column";
import type { Context } from "./context";
import { type MasterSolution, readSolution, type Slot } from "./master-solution";
import { entriesOf, variableEntries } from "./entries";
import type { Row } from "./row";

/** All that it takes to build a master again, with a warm start. */
export interface Snapshot {
  readonly rows: readonly Row[];
  readonly slots: readonly Slot[];
  readonly basis: Basis | undefined;
  readonly box: Box;
}

/** A master is always feasible and bounded, so only arithmetic can keep it from an optimum. */
export class NumericalTrouble extends Error {}

/** The restricted master LP, in true costs. */
export class Master {
  /** Replaced, never changed, so that prices can keep it. */
  rows: readonly Row[] = [];
  readonly fixed: Column[] = [];
  private slots: Slot[] = [];
  private readonly keys = new Set<string>();
  private readonly lp: LinearProgram;
  private readonly first: number;
  private reducedCosts: Float64Array = new Float64Array();
  private box: Box;
  private method: "primal" | "dual" = "dual";

  constructor(
    private readonly context: Context,
    start: Snapshot | Box,
  ) {
    const { rows, variables } = context.formulation;
    const snapshot = start instanceof Box ? undefined : start;
    this.lp = context.lp.createProgram();
    this.first = rows.length;
    this.rows = snapshot?.rows ?? [];
    this.box = start instanceof Box ? start : start.box;
    const ranges = [...rows, ...this.rows];
    this.lp.addRows(
      ranges.map(({ lower, upper }) => ({ lower, upper, indices: [], values: [] })),
    );
    this.addSlots(
      snapshot?.slots ?? [
        ...fillers(rows),
        ...variables.map((_, variable) => ({ variable })),
      ],
    );
    this.lp.restoreBasis(snapshot?.basis);
  }

  get columns(): Column[] {
    return this.slots.flatMap((slot) => ("column" in slot ? [slot.column] : []));
  }

  get columnCount(): number {
    return this.keys.size;
  }

  get rowCount(): number {
    return this.first + this.rows.length;
  }

  has(column: Column): boolean {
    return this.keys.has(column.key);
  }

  entries(column: Column): Sparse {
    return entriesOf(column, this.first, this.rows);
  }

  /** `known` holds entries that the caller has already worked out. */
  addColumns(columns: readonly Column[], known?: ReadonlyMap<Column, Sparse>): void {
    const fresh = columns.filter(({ key }) => !this.keys.has(key) && this.keys.add(key));
    this.addSlots(
      fresh.map((column) => ({ column })),
      known,
    );
    this.context.ledger.counts.columns += fresh.length;
  }

  private addSlots(slots: readonly Slot[], known?: ReadonlyMap<Column, Sparse>): void {
    for (const slot of slots) if ("column" in slot) this.keys.add(slot.column.key);
    this.lp.addColumns(this.lpColumns(slots, known));
    this.slots = this.slots.concat(slots);
  }

  /** The scaled LP, without paths whose reduced cost was above `most`. `paths` are by column. */
  describe(most: number) {
    const limit = most * this.context.scale;
    const slots = this.slots.filter(
      (slot, at) => !("column" in slot) || !(this.reducedCosts[at] > limit),
    );
    return {
      rows: [...this.context.formulation.rows, ...this.rows],
      columns: this.lpColumns(slots),
      paths: slots.map((slot) => ("column" in slot ? slot.column : undefined)),
    };
  }

  private lpColumns(
    slots: readonly Slot[],
    known?: ReadonlyMap<Column, Sparse>,
  ): LpColumn[] {
    const { formulation, scale } = this.context;
    let ranges: Map<Range, number> | undefined;
    return slots.map((slot): LpColumn => {
      if ("variable" in slot) {
        const variable = formulation.variables[slot.variable];
        const entries = variableEntries(formulation, slot.variable, this.rows);
        return { ...variable, ...entries, cost: variable.cost * scale };
      }
      if ("fills" in slot) {
        ranges ??= this.rowNumbers();
        const indices = [ranges.get(slot.fills) as number];
        const values = [slot.fills.lower > 0 ? 1 : -1];
        return {
          cost: this.box.cost(indices[0]),
          lower: 0,
          upper: Infinity,
          indices,
          values,
        };
      }
      const { indices, values } = known?.get(slot.column) ?? this.entries(slot.column);
      return {
        cost: slot.column.cost * scale,
        lower: 0,
        upper: Infinity,
        indices,
        values,
      };
    });
  }

  addRows(rows: readonly Row[]): void {
    const described = rows.map((row) => {
      const indices: number[] = [];
      const values: number[] = [];
      this.slots.forEach((slot, index) => {
        const value =
          "column" in slot
            ? row.coefficient(slot.column)
            : Number("variable" in slot && slot.variable === row.variable);
        if (value !== 0) values[indices.push(index) - 1] = value;
      });
      return { lower: row.lower, upper: row.upper, indices, values };
    });
    this.lp.addRows(described);
    this.rows = [...this.rows, ...rows];
    this.addSlots(fillers(rows));
    this.method = "dual";
  }

  removeRows(goes: (row: Row) => boolean): void {
    const gone = new Set<Range>(this.rows.filter(goes));
    if (gone.size === 0) return;
    this.removeSlots((slot) => "fills" in slot && gone.has(slot.fills));
    this.lp.deleteRows(
      this.rows.flatMap((row, at) => (gone.has(row) ? [this.first + at] : [])),
    );
    this.rows = this.rows.filter((row) => !gone.has(row));
  }

  /** The reduced cost is that of the last solve, or 0 for a column added since. */
  removeColumns(goes: (column: Column, reducedCost: number) => boolean): void {
    const fixed = new Set(this.fixed);
    this.removeSlots((slot, index) => {
      const reducedCost = (this.reducedCosts[index] ?? 0) / this.context.scale;
      if (
        !("column" in slot) ||
        fixed.has(slot.column) ||
        !goes(slot.column, reducedCost)
      )
        return false;
      if (reducedCost <= this.context.tolerance) this.method = "dual";
      return this.keys.delete(slot.column.key);
    });
  }

  /** Drops the columns of largest reduced cost, down to `count`. */
  trim(count: number): void {
    if (this.columnCount <= count) return;
    const costs = this.reducedCosts
      .filter((_, index) => "column" in this.slots[index])
      .sort();
    const limit = Math.max(this.context.tolerance, costs[count] / this.context.scale);
    this.removeColumns((_, reducedCost) => reducedCost > limit);
  }

  private removeSlots(goes: (slot: Slot, index: number) => boolean): void {
    const gone = this.slots.map(goes);
    this.lp.deleteColumns([...gone.keys()].filter((index) => gone[index]));
    this.slots = this.slots.filter((_, index) => !gone[index]);
    this.reducedCosts = this.reducedCosts.filter((_, index) => !gone[index]);
  }

  /** Whether artificial columns are still so cheap that their use says nothing. */
  get isBoxed(): boolean {
    return this.box.isTight;
  }

  /** Raises the artificial columns' costs. False once they can rise no further. */
  widenBox(): boolean {
    const wider = this.box.widen();
    if (!wider) return false;
    this.box = wider;
    const rows = this.rowNumbers();
    this.slots.forEach((slot, index) => {
      if ("fills" in slot)
        this.lp.setCost(index, wider.cost(rows.get(slot.fills) as number));
    });
    return true;
  }

  private rowNumbers(): Map<Range, number> {
    return new Map(
      [...this.context.formulation.rows, ...this.rows].map((row, at) => [row, at]),
    );
  }

  /** A proximal program needs a step, in true costs. */
  solve(step?: ProximalStep): MasterSolution {
    const { context } = this;
    const { scale, ledger } = context;
    const scaled = step && {
      centre: step.centre.map((dual) => dual * scale),
      reach: step.reach * scale,
      gap: step.gap && step.gap * scale,
    };
    const { solution, work } = this.run(scaled ?? this.method);
    const { status, inexact, values, reducedCosts } = solution;
    if (status !== "optimal")
      throw new NumericalTrouble(`the master LP ended as "${status}"`);
    this.method = "primal";
    // After a rough step, a column in use need not have a reduced cost of 0.
    this.reducedCosts =
      inexact?.gap === 0
        ? reducedCosts.map((cost, at) => (values[at] > 0 ? 0 : cost))
        : reducedCosts;

    const read = readSolution(context, solution, this.rows, this.slots, this.box);
    if (ledger.counts.nodes <= 1 && this.fixed.length === 0)
      ledger.rootSupport = read.support;
    return { ...read, work };
  }

  private run(method: "primal" | "dual" | ProximalStep, iterationLimit?: number) {
    const { ledger } = this.context;

    const solution = ledger.time("masterSeconds", () =>
      this.lp.solve(method, iterationLimit),
    );
    const work =
      solution.inexact?.work ??
      lpWork(this.rowCount, this.slots.length, solution.iterations);
    ledger.work += work;
    return { solution, work };
  }

  /** For each row and each of its ranges: the objective after a few dual pivots. */
  probe(
    trials: readonly { row: Row; ranges: Range[] }[],
    iterationLimit: number,
  ): number[][] {
    const free = { lower: -Infinity, upper: Infinity };
    const [offset, before] = [this.rowCount, this.lp.saveBasis()];
    const rows = trials.map(({ row }): Row => ({ ...row, ...free }));
    this.addRows(rows);
    const basis = this.lp.saveBasis();
    const objectives = trials.map(({ ranges }, index) => {
      const values = ranges.map((range) => {
        this.lp.setRowRange(offset + index, range);
        this.lp.restoreBasis(basis);
        const { status, objective } = this.run("dual", iterationLimit).solution;
        return status === "infeasible" ? Infinity : objective / this.context.scale;
      });
      this.lp.setRowRange(offset + index, free);
      return values;
    });
    this.removeRows((row) => rows.includes(row));
    this.lp.restoreBasis(before);
    return objectives;
  }

  /** Holds a column at 1; or, given `copies`, at so many more than before, or above. Only for dives. */
  fix(column: Column, copies?: number): void {
    for (let copy = 0; copy < (copies ?? 1); copy++) this.fixed.push(column);
    const index = this.slots.findIndex(
      (slot) => "column" in slot && slot.column === column,
    );
    const lower = this.fixed.filter((one) => one === column).length;
    this.lp.setColumnRange(index, { lower, upper: copies ? Infinity : 1 });
    this.method = "dual";
  }

  snapshot(): Snapshot {
    const { rows, slots, box } = this;
    return { rows, slots, box, basis: this.lp.saveBasis() };
  }

  dispose(): void {
    this.lp.dispose();
  }
}

/** Artificial columns for the rows that no columns at all would break. */
function fillers(rows: readonly Range[]): Slot[] {
  return rows
    .filter(({ lower, upper }) => lower > 0 || upper < 0)
    .map((fills) => ({ fills }));
}

/** Fitted to masters of 100 to 1,000 rows. */
export function lpWork(rows: number, columns: number, iterations: number): number {
  return (iterations + 10) * (10_000 + 20 * columns + 110 * rows);
}
