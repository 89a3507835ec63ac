// The module that holds caches and networks of them: all that the host may call.
export { annexedCache, annexRequest, perform, requestBytes } from "../cache/annex";
export {
  handAdmits,
  handEvict,
  handFill,
  handHit,
  handInsert,
  handLookUp,
  handMiss,
  handRemove,
  handRequest,
} from "../cache/by-hand";
export * from "../cache/controls";
export { addColumn, newRequests } from "../cache/request";
export { newCacheSetup } from "../cache/setup";
export { drawArrivals, newRankSampler, openArrivals } from "../network/arrivals";
export * from "../network/assembly";
export { expectPlainLru, interleaveIndexes } from "../network/caches";
export { newLane } from "../network/event-queue";
export { keyOfObject } from "../network/object-numbers";
export { advance, drain, runUntil } from "../network/simulation";
export { hashRouting } from "../network/strategies/hash-routing";
export { hostedStrategy, markOf, originOf, routerHolds, setMark } from "../network/strategies/hosted-strategy";
export { nearestReplica } from "../network/strategies/nearest-replica";
export { routeState } from "../network/strategies/route-state";
export * from "../policies/registry";
export { allocate, bytesUsed } from "../support/memory";
export { newAliasTable } from "../support/random";
