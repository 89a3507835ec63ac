// npm run bench [-- PART...]: cachenet beside its peers. docs/performance.md has the method.
import { machine } from "./measure.js";

const BENCHMARKS = ["simulate", "replay", "read", "analyze", "profile", "earlier"];
const chosen = process.argv.length > 2 ? process.argv.splice(2) : BENCHMARKS;
const unknown = chosen.find((name) => !BENCHMARKS.includes(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Choose from ${BENCHMARKS.join(", ")}.`);
  process.exit(2);
}

console.log(machine());
for (const name of chosen) await import(`./${name}.js`);
