// What needs Node: files and threads. Whatever is exported here is kept working in every later release.

export { planInThreads, replayInNode, simulateInThreads, sweepFile } from "./calls.js";
export { type LoadOptions, loadNetwork } from "./load-network.js";
export { loadAdmission, loadForwarding, loadPlacement, loadPolicy } from "./load-policy.js";
export { loadTopology } from "./load-topology.js";
export { type OpenTraceOptions, openTrace } from "./open-trace.js";
export type { ThreadedPlanOptions } from "./plan-in-threads.js";
export { type NodeProfileOptions, profileInNode } from "./profile-in-node.js";
export type { NodeReplayOptions } from "./replay-in-node.js";
export type { ThreadedSimulateOptions } from "./simulate-in-threads.js";
export type { SweepFileOptions } from "./sweep/sweep-file.js";
