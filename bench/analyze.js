// What a model's answer costs as the catalogue and the network grow.
import { cachenet, measure, megabytes, printTable, printTarget, race, times } from "./measure.js";
import { fileOf, graph, scenarios } from "./scenarios.js";

const { table1 } = scenarios;
const analyzing = (scenario) => cachenet("analyze", fileOf(scenario));
const line = (routers) => ({ ...graph(routers, 1e6), topology: { line: routers }, demand: { rate: 5 } });
const commands = {
  "node -e 0": [process.execPath, "-e", "0"],
  "Table I with 140,000 objects": analyzing({ ...table1, catalog: { ...table1.catalog, objects: 140_000 } }),
  "Table I, 140 million objects": analyzing(table1),
  "1,000 routers, a million objects": analyzing(graph(1000, 1e6)),
  "10,000 routers, a million objects": analyzing(graph(10_000, 1e6)),
  "a line of 1,000 routers": analyzing(line(1000)),
  "a line of 10,000 routers": analyzing(line(10_000)),
};

const runs = race(Object.values(commands).map((command) => () => measure(command)));
printTable(
  "analyze, whole process",
  Object.keys(commands).map((work, n) => ({
    work,
    time: `${runs[n].seconds.toFixed(3)} s`,
    memory: megabytes(runs[n].memory),
  })),
);

const [node, few, many, thousand, tenThousand, shortLine, longLine] = runs.map(({ seconds }) => seconds);
printTarget("Table I at most 2× its cost with 140,000 objects", times(many / few), many <= 2 * few);
printTarget("Table I at most 10× node -e 0", times(many / node), many <= 10 * node);
printTarget(
  "ten times the routers in at most about ten times the time",
  times(tenThousand / thousand),
  tenThousand <= 11 * thousand,
);
printTarget("the same on a line", times(longLine / shortLine), longLine <= 11 * shortLine);
