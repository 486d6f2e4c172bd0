import { readFileSync } from "node:fs";
import { distPath } from "@colgen/model";
import { BasisInverse } from "./dense/basis-inverse";
import { DenseProgram } from "./dense/dense-program";
import type { LinearProgram } from "./linear-program";
import { ProximalProgram } from "./proximal/proximal-program";
import { Workspace } from "./proximal/workspace";

/** Makes programs of one of the two methods whose inner loops are in ../kernel. */
export function createProgramFactory(name: "dense" | "proximal"): () => LinearProgram {
  const path = distPath("lp.wasm");
  const module = new WebAssembly.Module(readFileSync(path));
  return name === "dense"
    ? reusing(() => new BasisInverse(module), DenseProgram)
    : reusing(() => new Workspace(module), ProximalProgram);
}

/** A tree makes thousands of programs, and memories are slow to make and to collect. */
function reusing<Memory>(
  create: () => Memory,
  Program: new (memory: Memory, dispose: () => void) => LinearProgram,
): () => LinearProgram {
  const idle: Memory[] = [];
  return () => {
    const memory = idle.pop() ?? create();
    return new Program(memory, () => idle.push(memory));
  };
}
