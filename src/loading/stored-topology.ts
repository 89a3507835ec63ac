import { collectBytes } from "../formats/collect-bytes.js";
import { type DecompressOptions, decompress } from "../formats/decompress.js";
import { MAX_TOPOLOGY_BYTES } from "../formats/topology/limits.js";
import { type ReadTopologyOptions, readTopology } from "../formats/topology/read-topology.js";
import type { TraceSource } from "../formats/trace/options.js";
import type { Topology } from "../network/topology.js";

/** Reads a topology file as it is stored, which may be compressed. */
export async function readStoredTopology(
  { name: file, bytes }: TraceSource,
  { format, gunzip }: Pick<ReadTopologyOptions, "format"> & Pick<DecompressOptions, "gunzip">,
): Promise<Topology> {
  return readTopology(await collectBytes(decompress(bytes, { file, gunzip }), file, MAX_TOPOLOGY_BYTES), {
    file,
    format,
  });
}
