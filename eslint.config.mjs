import js from "@eslint/js";
import nx from "@nx/eslint-plugin";
import { defineConfig, globalIgnores } from "eslint/config";
import typescript from "typescript-eslint";

/** What each library may import. The engine's side knows nothing of files or gRPC. */
const LIBRARY_IMPORTS = {
  model: [],
  formats: ["model"],
  report: ["model"],
  lp: ["model"],
  labeling: ["model"],
  engine: ["model", "lp", "labeling"],
  // Its specs run the engine, and so need an LP.
  routing: ["model", "lp", "labeling", "engine"],
  transit: ["model", "lp", "labeling", "engine"],
  learning: ["model"],
  telemetry: ["model"],
  jobs: ["model", "telemetry"],
  rpc: ["model", "labeling", "telemetry"],
  solver: ["model", "lp", "labeling", "engine", "routing", "transit", "learning", "rpc"],
  sdk: ["model", "formats", "report", "solver", "rpc"],
};

const depConstraints = [
  { sourceTag: "type:tool", onlyDependOnLibsWithTags: ["type:service", "type:lib"] },
  { sourceTag: "type:service", onlyDependOnLibsWithTags: ["type:lib"] },
  ...Object.entries(LIBRARY_IMPORTS).map(([library, imports]) => ({
    sourceTag: `lib:${library}`,
    onlyDependOnLibsWithTags: imports.map((name) => `lib:${name}`),
  })),
];

const KERNEL = "libs/*/kernel/**";
const TESTS = ["**/*.spec.ts", "**/testing/**/*.ts", "vitest.config.ts"];

export default defineConfig(
  globalIgnores(["dist", ".nx", "libs/rpc/src/gen"]),
  js.configs.recommended,
  {
    files: ["**/*.mjs"],
    languageOptions: {
      globals: { Buffer: false, console: false, process: false, URL: false },
    },
  },
  {
    files: ["**/*.ts"],
    ignores: [KERNEL, ...TESTS],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: {
      parserOptions: {
        project: "tsconfig.json",
        tsconfigRootDir: import.meta.dirname,
      },
    },
    rules: {
      eqeqeq: "error",
      // A signal's reason and a caught error are passed on as they came.
      "@typescript-eslint/prefer-promise-reject-errors": [
        "error",
        { allowThrowingAny: true, allowThrowingUnknown: true },
      ],
    },
  },
  {
    // Tests need no annotations, so the rules that rest on types are left out.
    files: TESTS,
    extends: [typescript.configs.recommended],
  },
  {
    // AssemblyScript has its own types, which only its compiler can check.
    files: [`${KERNEL}/*.ts`],
    extends: [typescript.configs.recommended],
    // Its 64-bit integers hold what a double cannot.
    rules: { "no-loss-of-precision": "off" },
  },
  {
    files: ["{libs,services,tools}/**/*.ts"],
    plugins: { "@nx": nx },
    rules: {
      "@nx/enforce-module-boundaries": [
        "error",
        // A spec of the command line checks what really loads, which this rule guesses.
        { depConstraints, checkDynamicDependenciesExceptions: ["@colgen/*"] },
      ],
    },
  },
);
