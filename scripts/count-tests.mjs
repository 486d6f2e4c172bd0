// Usage: node scripts/count-tests.mjs REPORT
// Prints `PASSED FAILED SKIPPED` from Vitest's JSON report, and names each skipped test on
// standard error. A report that is empty, as after a failed build, counts nothing.
import { readFileSync } from "node:fs";

const { testResults = [] } = JSON.parse(readFileSync(process.argv[2], "utf8") || "{}");
const tests = testResults.flatMap((file) => file.assertionResults);
const count = (status) => tests.filter((test) => test.status === status).length;
const skipped = tests.filter(({ status }) => status !== "passed" && status !== "failed");
for (const { fullName } of skipped) console.error(`SKIPPED: ${fullName}`);
console.log(`${count("passed")} ${count("failed")} ${skipped.length}`);
