// Public traces of caches and storage. In a trace of blocks every row is a request, and is not cut into blocks.
import type { KnownColumns } from "../format.js";

/** From 1601, when Windows' clock starts, to 1970. */
const WINDOWS_EPOCH = 11_644_473_600;

const neverFalls = (values: readonly number[]): boolean =>
  values.every((value, row) => row === 0 || value >= values[row - 1]);

/** In the order in which they are tried. */
export const researchTraces: readonly KnownColumns[] = [
  {
    // Megiddo and Modha, "ARC: A Self-Tuning, Low Overhead Replacement Cache". A row is a run of blocks.
    name: "arc",
    header: "first_block blocks unused request",
    signs: "first_block blocks",
    columns: "name=first_block,count=blocks",
    countsBlocks: true,
    row: /^\d+ [1-9]\d{0,5} \d+ \d+$/,
    fits: ([, , unused, request]) =>
      request.every((number, row) => (number === 0 && unused[row] === 0) || number === request[0] + row),
  },
  {
    // Loads and stores of a processor. Further columns count instructions or give penalties.
    name: "address",
    header: "load_or_store address",
    signs: "load_or_store address",
    columns: "name=address",
    row: /^[ls] 0x[\da-f]+( [\d.]+)*$/i,
  },
  {
    // Microsoft Research Cambridge: Narayanan, Donnelly and Rowstron, "Write Off-Loading".
    name: "msr",
    header: "Timestamp Hostname DiskNumber Type Offset Size ResponseTime",
    signs: "Hostname DiskNumber Offset",
    columns: "time=Timestamp,name=Hostname+DiskNumber+Offset,size=Size",
    ticksPerSecond: 1e7,
    epoch: WINDOWS_EPOCH,
    row: /^\d+ \S+ \d+ (Read|Write) \d+ \d+ \d+$/i,
  },
  {
    // The UMass Trace Repository, in the Storage Performance Council's format.
    name: "umass",
    header: "ASU LBA Size Opcode Timestamp",
    signs: "ASU LBA",
    columns: "time=Timestamp,name=ASU+LBA,size=Size",
    ticksPerSecond: 1,
    row: /^\d+ \d+ \d+ [rw] \d+([.,]\d+)?( |$)/i,
  },
  {
    // Lee et al., "Understanding Storage Traffic Characteristics on Enterprise Virtual Desktop Infrastructure".
    name: "systor",
    header: "Timestamp Response IOType LUN Offset Size",
    signs: "LUN Offset",
    columns: "time=Timestamp,name=LUN+Offset,size=Size",
    row: /^[\d.]+ [\d.]* [RW] \d+ \d+ \d+$/,
  },
  {
    name: "alibaba-block",
    header: "device_id opcode offset length timestamp",
    signs: "device_id opcode offset",
    columns: "time=timestamp,name=device_id+offset,size=length",
    ticksPerSecond: 1e6,
    row: /^\d+ [RW] \d+ \d+ \d{16}$/,
  },
  {
    // Tencent's cloud block storage, whose sizes are in sectors.
    name: "tencent-block",
    header: "Timestamp Offset Size IOType VolumeID",
    signs: "Offset IOType VolumeID",
    columns: "time=Timestamp,name=VolumeID+Offset,size=Size",
    bytesPerUnit: 512,
    row: /^15\d{8} \d+ \d{1,4} [01] \d+$/,
    fits: ([, offset, size]) =>
      offset.filter((sector, row) => sector % 8 === 0 && size[row] % 8 === 0).length > offset.length / 2,
  },
  {
    // Zhou et al., "Demystifying Cache Policies for Photo Stores at Scale". A photo is kept in each format and size.
    name: "tencent-photo",
    header: "timestamp photo_id image_format size_category return_size cache_hit terminal_type response_time",
    signs: "photo_id image_format size_category",
    columns: "time=timestamp,name=photo_id+image_format+size_category,size=return_size,cache=cache_hit",
    row: /^\d{14} [\da-f]{8,} \d+ \S+ \d+ [01] \S+ \d+$/i,
  },
  {
    // Yang, Yue and Rashmi, "A Large Scale Analysis of Hundreds of In-Memory Cache Clusters at Twitter".
    name: "twitter",
    header: "timestamp key key_size value_size client_id operation ttl_of_write",
    signs: "key_size value_size client_id operation",
    columns: "time=timestamp,name=key,size=value_size,client=client_id,op=operation",
    ticksPerSecond: 1,
    row: /^\d+ .+ \d+ \d+ \d+ (gets?|set|add|replace|cas|append|prepend|delete|incr|decr) \d+$/,
  },
  {
    // The three kinds that come with Meta's CacheLib. A row stands for op_count requests.
    name: "meta-kv",
    signs: "key op op_count key_size",
    columns: "time=op_time,name=key,size=size,op=op,count=op_count",
  },
  {
    name: "meta-block",
    signs: "block_id io_size io_offset",
    columns: "time=op_time,name=block_id+io_offset,size=io_size,count=op_count",
  },
  {
    name: "meta-cdn",
    signs: "cacheKey objectSize rangeStart rangeEnd",
    columns:
      "time=timestamp,name=cacheKey,objectSize=objectSize,range=rangeStart,rangeEnd=rangeEnd,ttl=TTL,cache=cache_hit",
  },
  {
    name: "wikimedia",
    signs: "relative_unix hashed_host_path_query",
    columns: "time=relative_unix,name=hashed_host_path_query,size=response_size",
  },
  {
    name: "wikimedia",
    signs: "relative_unix hashed_path_query",
    columns: "time=relative_unix,name=hashed_path_query,size=response_size",
  },
  {
    // Berger's webcachesim, and LRB, which adds columns. An edge list looks the same, but there no size follows the id.
    name: "webcachesim",
    header: "sequence object_id object_bytes",
    signs: "sequence object_id object_bytes",
    columns: "time=sequence,name=object_id,size=object_bytes",
    row: /^\d+ \d+ \d+( \d+)*$/,
    fits([time, id, size]) {
      const [ids, sizes] = [id, size].map((values) => new Set(values).size);
      const pairs = new Set(id.map((number, row) => `${number} ${size[row]}`)).size;
      const isCounter =
        time.length >= 20 && time.every((value, row) => value === time[0] + row) && Math.max(...size) >= 1000;
      return (
        neverFalls(time) && (ids < id.length || isCounter) && sizes > ids / 2 && pairs - ids <= (id.length - ids) / 4
      );
    },
  },
];
