/** What each folder of src may import, besides itself and src/errors. docs/architecture.md explains the layers. */
const base = ["kernel", "math", "structures", "units"];
const engineInputs = [...base, "workload", "network", "result"];
const core = [
  ...engineInputs,
  "policies",
  "scenario",
  "profile",
  "formats",
  "models",
  "simulator",
  "replay",
  "inspect",
  "calibrate",
  "fairness",
];
const front = [...core, "loading", "engines"];
const mayImport = {
  errors: [],
  kernel: [],
  math: [],
  structures: ["kernel", "math"],
  units: [],
  workload: base,
  policies: base,
  scenario: [...base, "policies", "workload"],
  network: [...base, "policies", "workload", "scenario"],
  profile: [...base, "workload"],
  formats: [...base, "workload", "network", "profile"],
  result: [...base, "workload", "network"],
  models: engineInputs,
  simulator: [...engineInputs, "policies", "profile"],
  replay: [...base, "workload", "policies", "profile"],
  inspect: [...base, "workload", "policies", "profile"],
  calibrate: [...base, "workload", "policies"],
  fairness: [...base, "workload", "network", "policies"],
  loading: [...engineInputs, "scenario", "formats", "profile"],
  engines: core,
  studies: front,
  report: [...front, "studies"],
  papers: [...front, "studies", "report"],
  library: [...front, "studies", "papers"],
  node: [...front, "studies", "report", "papers", "library"],
};

module.exports = {
  forbidden: [
    { name: "no-cycles", severity: "error", from: {}, to: { circular: true } },
    { name: "resolvable", severity: "error", from: {}, to: { couldNotResolve: true } },
    ...Object.entries(mayImport).map(([folder, allowed]) => ({
      name: `layer-${folder}`,
      severity: "error",
      from: { path: `^src/${folder}/` },
      to: { path: "^src/", pathNot: `^src/(${[folder, "errors", ...allowed].join("|")})/` },
    })),
    {
      name: "core-runs-in-a-browser",
      severity: "error",
      from: { path: "^(src|web)/", pathNot: "^src/(node|cli)/|^web/vite\\.config" },
      to: { dependencyTypes: ["core"] },
    },
    {
      name: "workbench-uses-the-public-api",
      severity: "error",
      from: { path: "^web/" },
      to: { path: "^src/", pathNot: "^src/index\\.ts$" },
    },
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "node", "default", "types"] },
  },
};
