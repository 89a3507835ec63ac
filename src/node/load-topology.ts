import type { ReadTopologyOptions } from "../formats/topology/read-topology.js";
import { readStoredTopology } from "../loading/stored-topology.js";
import type { Topology } from "../network/topology.js";
import { gunzip } from "./gunzip.js";
import { inputName, streamFile } from "./read-file.js";

/** Reads a topology file, which may be compressed with gzip or zstd, or standard input if `path` is `-`. */
export function loadTopology(path: string, { format }: Omit<ReadTopologyOptions, "file"> = {}): Promise<Topology> {
  return readStoredTopology({ name: inputName(path), bytes: streamFile(path) }, { format, gunzip });
}
