import { SolveRequest } from "@colgen/rpc";
import { expect, it } from "vitest";
import { readRequestSource } from "./read-request";

const file = (text) => ({ name: "", content: Buffer.from(text) });

function read(options) {
  const input = { $case: "file" as const, value: file("id;Kisten\nYard;\na;1.500\n") };
  const request = {
    input,
    read: { routes: [], rules: undefined, ...options },
    settings: undefined,
  };
  return readRequestSource(SolveRequest.decode(SolveRequest.encode(request).finish()));
}

it("reads a file of stops with its matrix and options", () => {
  const options = {
    depot: "Yard",
    columns: "demand=Kisten",
    decimal: "comma",
    capacity: 2000,
  };
  const { problem, assumptions } = read({
    ...options,
    matrix: file("0;700\n900;0\n"),
    matrixUnit: "m",
  });
  expect(problem).toMatchObject({
    vehicles: [{ capacity: 2000 }],
    customers: [{ id: "a", demand: 1500 }],
    distances: [
      [0, 0.7],
      [0.9, 0],
    ],
  });
  expect(assumptions).toContain('Columns: id from "id", demand from "Kisten".');
});

it("refuses a misspelt choice", () => {
  expect(() => read({ times: "clok" })).toThrow('did you mean "clock"?');
});
