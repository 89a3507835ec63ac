/** @module-tag slow */
import { closeSync, linkSync, mkdirSync, openSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { cachenet, scratch } from "../cli.js";
import { SCENARIO } from "../refusals.js";

const FILES = {
  "s.yaml": SCENARIO,
  "named.yaml": "topology: { file: map.csv }\ndemand: { trace: log.csv }\ncaches: { size: 1, policy: mine.js }\n",
  "map.csv": "from,to,delay_ms\na,b,1\n",
  "log.csv": "time,url\n1,/a\n2,/a\n",
  "mine.js": "export default () => ({});\n",
  "empty.html": "",
};

/** Runs a command as a shell would, with `< FILE` or `>> FILE` at its end. */
function run(command) {
  const cwd = scratch(FILES);
  mkdirSync(join(cwd, "deep/er"), { recursive: true });
  symlinkSync("deep/er", join(cwd, "folder"));
  symlinkSync("z.csv", join(cwd, "dangling"));
  linkSync(join(cwd, "log.csv"), join(cwd, "twin.csv"));
  const before = readdirSync(cwd);
  const [args, sign, file] = command.split(/ (<|>>) /);
  const stdio = ["ignore", "pipe", "pipe"];
  if (file) {
    const descriptor = openSync(join(cwd, file), sign === "<" ? "r" : "a");
    onTestFinished(() => closeSync(descriptor));
    stdio[sign === "<" ? 0 : 1] = descriptor;
  }
  const result = cachenet(args.split(" "), { cwd, stdio });
  const changed = Object.keys(FILES).filter((name) => readFileSync(join(cwd, name), "utf8") !== FILES[name]);
  return { ...result, written: [...changed, ...readdirSync(cwd).filter((name) => !before.includes(name))] };
}

const SWEEP = "sweep s.yaml --vary caches.size=1,2";

test.each([
  `${SWEEP} --out z.csv --html folder/../../z.csv`,
  `${SWEEP} --out z.csv --html dangling`,
  `${SWEEP} --out z.csv --html z.csv.journal`,
  `${SWEEP} --svg z.svg --svg delay=./z.svg`,
  "plan s.yaml --out z.yaml --html z.yaml",
  "inspect log.csv --write-scenario z --html z",
  "analyze s.yaml --html empty.html >> empty.html",
  "replay - --html log.csv < log.csv",
  "replay log.csv --html twin.csv",
  "replay log.csv --policy ./mine.js --html mine.js",
  "simulate named.yaml --html map.csv",
  "inspect named.yaml --html log.csv",
  "plan named.yaml --out mine.js",
  "simulate s.yaml --set demand.trace=- --html log.csv < log.csv",
  "sweep s.yaml --vary demand.trace=log.csv --engine simulate --svg twin.csv",
  "fairness --topology map.csv --html map.csv",
])("%s is refused, and writes nothing", (command) => {
  expect(run(command)).toMatchObject({ status: 2, stderr: expect.stringContaining("would be lost"), written: [] });
});

test("a device may take several outputs", () => {
  expect(run("plan s.yaml --out /dev/null --html /dev/null")).toMatchObject({ status: 0, written: [] });
});
