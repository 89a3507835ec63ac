// The library, safe in a browser. Whatever is exported here is kept working in every later release.

// The main functions

export {
  analyze,
  analyzeGraphs,
  calibrate,
  compare,
  fairness,
  plan,
  replay,
  reproduce,
  simulate,
  sweep,
} from "./library/calls.js";

// Errors

export { InputError, isInputError, type Place } from "./errors/input-error.js";
export { asFlag, type OptionWords, reword } from "./errors/option.js";

// Describe a network

export type { FileSource } from "./loading/file-source.js";
export { ScenarioLoader } from "./loading/scenario-loader.js";
export { compile, type ScenarioInputs } from "./network/compile.js";
export { describeTopology, type Spread, type TopologyDescription } from "./network/describe-topology.js";
export type { Demand, DemandClass, Link, Network, NetworkEvent, Origin, Route, Router } from "./network/network.js";
export type { Topology, TopologyLink, TopologyRouter } from "./network/topology.js";
export type { JsonSchema } from "./scenario/field.js";
export { scenarioJsonSchema } from "./scenario/format.js";
export type { Override } from "./scenario/override.js";
export { type ParseOptions, parseScenario } from "./scenario/parse-scenario.js";
export { dataFilesOf, type FileReference, type ModuleReference, modulesOf } from "./scenario/references.js";
export type {
  Allocation,
  LinkSettings,
  RouterDetails,
  Scenario,
  ScenarioEdge,
  ScenarioOrigin,
  ScenarioTopology,
  TraceFiles,
} from "./scenario/scenario.js";
export type { ScenarioInput } from "./scenario/scenario-input.js";
export type { CacheSize } from "./units/cache-size.js";
export { splitSizes } from "./units/list.js";
export type { Catalog } from "./workload/catalog.js";
export type { Freshness, FreshnessRule } from "./workload/freshness.js";

// Answer for it

export type { Engine, EngineCost, EngineOptions, EngineSettings } from "./engines/engine.js";
export { engines, findEngine } from "./engines/registry.js";
export type { SampledAnalysis } from "./engines/sampler.js";
export type { AnalysisOptions, AnalysisResult, AnalyzedRouter } from "./models/analyze.js";
export type { ModelInfo } from "./models/model.js";
export { models } from "./models/registry.js";
export type {
  LevelFigures,
  LinkFigures,
  NetworkFigures,
  ObjectFigures,
  ProgressListener,
  Result,
  RouterFigures,
} from "./result/result.js";
export type { SimulateOptions } from "./simulator/settings.js";
export type {
  ClassFigures,
  DelayPercentiles,
  MarkedEvent,
  SimulationFacts,
  SimulationResult,
  TimelineRow,
} from "./simulator/simulation-result.js";
export type { DropCause } from "./simulator/tally.js";
export type { SampleOptions } from "./studies/analyze.js";
export type {
  ComparedModel,
  CompareOptions,
  Comparison,
  ModelErrors,
} from "./studies/compare.js";
export type { DegreeFigures, FigureRange, GraphsOptions, GraphsResult } from "./studies/graphs.js";
export { type Objective, type PlanFigure, parseTarget, type Target } from "./studies/plan/goal.js";
export type { PlanOptions } from "./studies/plan/options.js";
export type { Plan } from "./studies/plan/plan.js";

// Sweep it

export type { SweepAxis } from "./studies/sweep/axes.js";
export type { SweepResult, SweepRow } from "./studies/sweep/result.js";
export type { SweepUnit, SweepValue } from "./studies/sweep/setting.js";
export type { SweepOptions } from "./studies/sweep/sweep.js";

// Read files from their bytes

export type { ByteStream } from "./formats/byte-reader.js";
export { type DecompressOptions, type Decompressor, decompress } from "./formats/decompress.js";
export { decodeText } from "./formats/text.js";
export { detectTopologyFormat, type ReadTopologyOptions, readTopology } from "./formats/topology/read-topology.js";
export {
  type Columns,
  type DateOrder,
  parseColumns,
  type TraceOptions,
  type TraceSource,
} from "./formats/trace/options.js";
export { type ReadTraceOptions, readTrace } from "./formats/trace/read-trace.js";
export { traceFormatNames } from "./formats/trace/registry.js";

// Traces

export type { CalibrateOptions } from "./calibrate/calibrate.js";
export { type CalibratedLogs, calibratedScenario } from "./calibrate/calibrated-scenario.js";
export type { Calibration } from "./calibrate/calibration.js";
export {
  describeTrace,
  type LruComparison,
  type RankedObject,
  type ShownRequest,
  type TraceDescription,
} from "./inspect/describe-trace.js";
export type { PrefixSummary } from "./policies/top-prefixes.js";
export { makeProfile, type ProfileOptions } from "./profile/make-profile.js";
export { decodeProfile, encodeProfile } from "./profile/profile-file.js";
export { isProfile } from "./profile/signature.js";
export type { ReplayOptions } from "./replay/options.js";
export type { CacheResult, CurvePoint, ReplayResult, Stretch } from "./replay/result.js";
export type { Spool } from "./structures/spool.js";
export { type CollectOptions, collectTrace } from "./workload/collect-trace.js";
export type { PacingOptions, ReplayProgress } from "./workload/pacer.js";
export type { SampleFacts } from "./workload/sampling.js";
export { syntheticStream, syntheticTrace } from "./workload/synthetic.js";
export { type SyntheticWorkload, syntheticParameters } from "./workload/synthetic-parameters.js";
export type {
  LoggedOutcomes,
  PackedNames,
  Profile,
  SkippedLines,
  Trace,
  TraceChunk,
  TraceFacts,
  TraceStream,
} from "./workload/trace.js";
export type { TraceSummary } from "./workload/trace-summary.js";
export type { Witness } from "./workload/witness.js";

// Policies

export type { Random } from "./math/random.js";
export type { AdmissionDefinition, AdmissionPolicy, AdmissionRequest } from "./policies/admission/admission.js";
export { admissionPolicies } from "./policies/admission/registry.js";
export type {
  CacheContext,
  CacheRequest,
  CapacityUnit,
  EvictionDefinition,
  EvictionPolicy,
  Neighbours,
  PolicyRun,
} from "./policies/eviction/policy.js";
export { evictionPolicies } from "./policies/eviction/registry.js";
export type { ForwardingChoice, ForwardingDefinition, Interest, Strategy } from "./policies/forwarding/forwarding.js";
export { forwardingStrategies } from "./policies/forwarding/registry.js";
export { checkPolicy } from "./policies/own/check-policy.js";
export { defineAdmission, defineForwarding, definePlacement, definePolicy } from "./policies/own/define-policy.js";
export type { OwnDefinition } from "./policies/own/definitions.js";
export type { PolicySource } from "./policies/own/source.js";
export type { Parameter, PolicyChoice } from "./policies/parameters.js";
export type { OwnPlacementDefinition, PlacedData, PlacementDefinition } from "./policies/placement/placement.js";
export { placementPolicies } from "./policies/placement/registry.js";
export type { NetworkView, StrategyContext } from "./policies/views.js";
export { checkAdmission, checkForwarding, checkPlacement } from "./studies/check-strategy.js";

// Fairness

export type { ClosedForm } from "./fairness/closed-form.js";
export type { Dynamics } from "./fairness/dynamics.js";
export type { Equilibrium, Regime } from "./fairness/equilibrium.js";
export type { FairnessResult, PacketSimulation, Sharing } from "./fairness/fairness.js";
export type { Flooding } from "./fairness/flooding.js";
export type { FairnessOptions } from "./fairness/options.js";
export type { ShareBand } from "./fairness/shares.js";
export type { SlotSimulation } from "./fairness/simulation.js";

// The papers

export type { Claim, Verdict } from "./papers/claim.js";
export type { Figure, OwnFigure, PaperTrace } from "./papers/paper.js";
export type { ReproducedPaper, ReproduceOptions, Reproduction } from "./papers/reproduce.js";

// Reports: results as tables and charts. Vega loads only when a chart is drawn.

export { calibrationReport } from "./report/calibration-report.js";
export { type ChartOptions, chartSpec } from "./report/chart/spec.js";
export { renderChartSvg } from "./report/chart/svg.js";
export type { ChartTheme } from "./report/chart/theme.js";
export { comparisonReport } from "./report/comparison-report.js";
export { renderCsv } from "./report/csv.js";
export { fairnessReport } from "./report/fairness-report.js";
export { graphsReport } from "./report/graphs-report.js";
export { type Page, renderHtml } from "./report/html.js";
export { planReport } from "./report/plan-report.js";
export { formatQuantity } from "./report/quantity.js";
export { replayReport } from "./report/replay-report.js";
export type {
  Axis,
  Cell,
  Chart,
  Column,
  Estimate,
  Facts,
  Paragraph,
  Point,
  Quantity,
  Report,
  Section,
  Series,
  Table,
} from "./report/report.js";
export { resultReport } from "./report/result-report.js";
export { sweepFigure } from "./report/sweep-figure.js";
export { sweepReport } from "./report/sweep-report.js";
export { topologyReport } from "./report/topology-report.js";
export { traceReport } from "./report/trace-report.js";
