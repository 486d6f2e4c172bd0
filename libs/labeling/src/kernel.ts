import { readFileSync } from "node:fs";
import { distPath } from "@colgen/model";

/** What kernel/index.ts exports. Addresses and booleans cross as numbers. */
export interface KernelExports {
  setNodes(...fields: number[]): void;
  setDuration(resource: number, lastDeparture: number): void;
  setArcs(...addresses: number[]): void;
  setMemories(ngWords: number, ...addresses: number[]): void;
  setCuts(words: number, ...addresses: number[]): void;
  setRequest(...fields: number[]): void;
  startRun(heapStart: number, heapEnd: number, workLimit: number): void;
  labelToMiddle(useHelpers: number): void;
  joinSides(perNode: number): number;
  labelToEnds(): void;
  findArcEntries(forward: number, output: number): void;
  enumeratePaths(taskCount: number, maxPaths: number, maxLabels: number): number;
  wasTruncated(): number;
  totalLabels(): number;
  workDone(): number;
  releaseNode(): void;
  finishRound(): void;
  help(): void;
}

/** The compiled kernel and its memory. Both can be handed to another thread. */
export interface Kernel {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
}

/** Addresses below this belong to the kernel's fixed structures. */
export const FIRST_FREE_ADDRESS = 1024;
/** As an index of 32-bit words: see kernel/control.ts. */
export const STOPPED = 64 / 4;

const PAGES_PER_MEGABYTE = 16;
/** Keeps addresses positive as 32-bit integers. */
const MOST_MEGABYTES = 2047;

const modules = new Map<string, WebAssembly.Module>();

/** The memory has its full size from the start; pages cost nothing until touched. */
export function createKernel(megabytes: number, scalar = false): Kernel {
  const name = scalar ? "kernel-scalar.wasm" : "kernel.wasm";
  let module = modules.get(name);
  if (!module) {
    const path = distPath(name);
    modules.set(name, (module = new WebAssembly.Module(readFileSync(path))));
  }
  const pages = Math.ceil(Math.min(megabytes, MOST_MEGABYTES) * PAGES_PER_MEGABYTE);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
  return { module, memory };
}

export function instantiate({ module, memory }: Kernel): KernelExports {
  const instance = new WebAssembly.Instance(module, { env: { memory } });
  return instance.exports as unknown as KernelExports;
}

/** Makes the run in progress, on whichever thread, give up. */
export function stopKernel({ memory }: Kernel): void {
  Atomics.store(new Int32Array(memory.buffer), STOPPED, 1);
}
