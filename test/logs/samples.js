// Small logs in every known layout, written after their makers' documentation, each with what it means.
import { lines } from "./read.js";

/** 2023-11-14 22:13:20 UTC. */
export const T = 1_700_000_000;
export const ISO = "2023-11-14T22:13:20Z";
export const CLF = "14/Nov/2023:22:13:20 +0000";
export const COMBINED = `192.0.2.1 - - [${CLF}] "GET /a?b HTTP/1.1" 200 12 "-" "curl/8 (x; y)"`;

const json = (...entries) => lines(...entries.map((entry) => JSON.stringify(entry)));
const balancer = (status) =>
  `192.0.2.1:2817 10.0.0.1:80 0.001 0.048 0.000 ${status} 502 34 12 "GET http://h:80/a?b HTTP/1.1" "curl/8" - -`;
const haproxy = (state, rest) =>
  `192.0.2.1:33317 [14/Nov/2023:22:13:20.500] in~ be/s1 10/0/30/69/109 200 12 - - ${state} 1/1/1/1/0 0/0 ${rest}`;
const envoyEnd = '34 12 226 100 "192.0.2.1, 10.0.0.1" "curl/8" "cc21d9b0" "h" "10.0.2.1:80"';
const proxied = '200 - GET https h "/a?b" [Client 192.0.2.1] [Length 12] [Gzip -]';
const photo = "17b3c1a9e5f04d2288aa17b3c1a9e5f04d2288aa";

/** As `[title, log, expected]`. */
export const servers = [
  [
    "ALB",
    lines(`h2 ${ISO} app/lb/50dc ${balancer(200)} arn "Root=1" "h" "-" 0`, `https ${ISO} app/lb/50dc ${balancer(404)}`),
    { format: "alb", names: ["http://h:80/a?b"] },
  ],
  [
    "ELB, whose time has as many decimals as Docker's",
    lines(`2023-11-14T22:13:20.000000Z lb ${balancer(200)}`),
    { format: "elb", names: ["http://h:80/a?b"] },
  ],
  [
    "S3",
    lines(
      `79a5 bucket [${CLF}] 192.0.2.3 - 3E57 REST.GET.OBJECT a "GET /a?b HTTP/1.1" 200 - 12 12 7 - "-" "S3Console/0.4" -`,
    ),
    { format: "s3", names: ["bucket/a?b"] },
  ],
  [
    "HAProxy, with its own messages and captured headers",
    lines(
      haproxy("----", '{h|x y} {} "GET /a?b HTTP/1.1"'),
      "Proxy in started.",
      "192.0.2.1:5 [14/Nov/2023:22:13:20.000] in/1: SSL handshake failure",
    ),
    { format: "haproxy", names: ["/a?b"], times: [T + 0.5], skipped: [["a message of the server", 2, 2]] },
  ],
  [
    "HAProxy, when the client left",
    lines(haproxy("CD--", '"GET /a HTTP/1.1"')),
    { times: [T + 0.5], sizes: [0], sent: [12] },
  ],
  ["Envoy", lines(`[${ISO}] "GET /a?b HTTP/2" 200 - ${envoyEnd}`), { format: "envoy", names: ["h/a?b"] }],
  [
    "Istio",
    lines(`[${ISO}] "GET /a?b HTTP/1.1" 200 - via_upstream - "-" ${envoyEnd} inbound|80|| - - - -`),
    { format: "envoy", names: ["h/a?b"] },
  ],
  [
    "Istio before 1.9",
    lines(`[${ISO}] "GET /a?b HTTP/1.1" 200 - "-" "-" ${envoyEnd}`),
    { format: "envoy", names: ["h/a?b"] },
  ],
  [
    "Envoy Gateway",
    json({
      ":authority": "h",
      bytes_received: 3,
      bytes_sent: 12,
      method: "GET",
      response_code: 200,
      start_time: ISO,
      "x-envoy-origin-path": "/a?b",
    }),
    { format: "envoy", names: ["h/a?b"] },
  ],
  [
    "Bunny",
    lines(`HIT|200|${T}000|12|390|192.0.2.1|https://r/|https://h/a?b|WA|Mozilla/5.0 (a, b)|322b|DE`),
    { format: "bunny", names: ["https://h/a?b"], outcomes: ["hit"], unusedSiteColumn: "edge_location" },
  ],
  [
    "Nginx Proxy Manager",
    lines(`[${CLF}] EXPIRED 502, 304 ${proxied} [Sent-to s] "curl/8" "-"`),
    { format: "nginx-proxy-manager", names: ["h/a?b"], outcomes: ["expired"] },
  ],
  ["Nginx Proxy Manager without a proxy", lines(`[${CLF}] ${proxied} "curl/8" "-"`), { names: ["h/a?b"] }],
  [
    "Akamai",
    json({
      reqTimeSec: `${T}`,
      bytes: "12",
      statusCode: "200",
      reqHost: "h",
      reqMethod: "GET",
      reqPath: "a",
      totalBytes: "400",
      queryStr: "b",
      cacheStatus: "1",
      maxAgeSec: "60",
    }),
    { format: "akamai", names: ["h/a?b"], outcomes: ["hit"], unusedTtlColumn: "maxAgeSec" },
  ],
  ["Akamai's root", json({ reqTimeSec: `${T}`, bytes: "12", reqHost: "h", reqPath: "-" }), { names: ["h/"] }],
  [
    "Fastly",
    json({
      timestamp: ISO,
      host: "h",
      url: "/a?b",
      request_method: "GET",
      response_state: "HIT-STALE",
      response_status: 200,
      response_body_size: 12,
    }),
    { format: "fastly", names: ["h/a?b"], outcomes: ["stale"] },
  ],
  [
    "Google Cloud CDN",
    json({
      httpRequest: {
        cacheLookup: true,
        requestMethod: "GET",
        requestSize: "3",
        requestUrl: "https://h/a?b",
        responseSize: "12",
        status: 200,
      },
      jsonPayload: { statusDetails: "response_sent_by_backend" },
      receiveTimestamp: "2023-11-14T22:13:29Z",
      timestamp: ISO,
    }),
    { format: "google-cdn", names: ["https://h/a?b"], outcomes: ["miss"] },
  ],
  [
    "Traefik's JSON, among its messages",
    json(
      { level: "info", msg: "Starting provider", time: ISO },
      { level: "info", msg: "Starting provider", time: ISO },
      {
        DownstreamContentSize: 12,
        DownstreamStatus: 200,
        OriginContentSize: 9,
        OriginStatus: 502,
        RequestContentSize: 3,
        RequestHost: "h",
        RequestMethod: "GET",
        RequestPath: "/a?b",
        StartUTC: ISO,
      },
    ),
    { format: "traefik", names: ["h/a?b"], skipped: [["a message of the server", 2, 1]] },
  ],
  [
    "Traefik's own text",
    lines(`${COMBINED} 7 "web@docker" "http://10.0.0.2:80" 3ms`),
    { format: "common", names: ["/a?b"] },
  ],
  ["nginx with a cache status last", lines(`${COMBINED} "-" HIT`), { outcomes: ["hit"] }],
  ["nginx with a cache status behind a key", lines(`${COMBINED} rt=0.1 cs=MISS ua="a b"`), { outcomes: ["miss"] }],
  [
    "nginx with a cache status for the user",
    lines(COMBINED.replace("- -", "- STALE").replace("] ", "]  ")),
    { names: ["/a?b"], outcomes: ["stale"] },
  ],
  [
    "nginx with a host before the request",
    lines(`192.0.2.1 0.1, 0.2 BYPASS [${CLF}] h.example "GET /a?b HTTP/1.1" 200 12 "-" "curl/8"`),
    { names: ["h.example/a?b"], outcomes: ["bypass"] },
  ],
  [
    "LanCache",
    lines(`[steam] ${COMBINED.replace("- -", "/ - - -")} "HIT" "h.example" "-"`),
    { names: ["/a?b"], outcomes: ["hit"] },
  ],
].map(([title, log, expected]) => [title, log, { sizes: [12], times: [T], warnings: [], ...expected }]);

export const research = [
  [
    "ARC",
    lines("99 3 0 0", "7 1 0 1", "100 1 0 2"),
    { format: "arc", names: ["99", "100", "101", "7", "100"], objects: 4, hasSizes: false, hasTimes: false },
  ],
  ["ARC's OLTP", lines("1 1 0 0", "2 1 0 0", "1 1 0 0"), { format: "arc", names: ["1", "2", "1"] }],
  ["LIRS", lines("*", "3", "0", "*", "3"), { format: "lirs", names: ["3", "0", "3"], skipped: [] }],
  ["LIRS with a late mark", lines(...Array(300).fill("1\n2"), "*"), { objects: 2 }],
  [
    "an address trace",
    lines("l 0x1fff 8", "s 0x2000 1", "l 0x1fff 2"),
    { format: "address", names: ["0x1fff", "0x2000", "0x1fff"], hasSizes: false },
  ],
  [
    "MSR",
    lines("133444736000000000,hm,0,Write,4096,512,9", "133444736005000000,hm,1,Read,4096,1024,9"),
    { format: "msr", names: ["hm:0:4096", "hm:1:4096"], sizes: [512, 1024], times: [T, T + 0.5] },
  ],
  [
    "UMass",
    lines("0,303567,3584,w,0.000000", "1,303567,3072,R,0.500000"),
    { format: "umass", names: ["0:303567", "1:303567"], sizes: [3584, 3072], times: [0, 0.5] },
  ],
  [
    "SYSTOR",
    lines(
      "Timestamp,Response,IOType,LUN,Offset,Size",
      `${T}.500000000,,W,2,4096,512`,
      `${T}.750000000,0.000200,R,3,4096,1024`,
    ),
    { format: "systor", names: ["2:4096", "3:4096"], sizes: [512, 1024], times: [T + 0.5, T + 0.75] },
  ],
  [
    "Alibaba's blocks",
    lines(`3,W,4096,512,${T}500000`, `4,R,4096,8,${T}750000`),
    { format: "alibaba-block", names: ["3:4096", "4:4096"], times: [T + 0.5, T + 0.75] },
  ],
  [
    "Tencent's blocks",
    lines("1538323200,12584,8,1,1063", "1538323200,12584,16,0,1064"),
    { format: "tencent-block", names: ["1063:12584", "1064:12584"], sizes: [4096, 8192] },
  ],
  [
    "Tencent's photos",
    lines(`20231114221320 ${photo} 5 m 73559 1 PHONE 22`, `20231114221321 ${photo} 0 m 100 0 PC 7`),
    {
      format: "tencent-photo",
      names: [`${photo}:5:m`, `${photo}:0:m`],
      sizes: [73559, 100],
      times: [T, T + 1],
      outcomes: ["hit", "miss"],
    },
  ],
  [
    "Twitter",
    lines("0,nz:u:a,6,20,11,set,3600", "1,nz:u:a,6,20,12,get,0", "1,nz:u:a,6,0,11,delete,0", "2,nz:u:b,6,30,12,gets,0"),
    {
      format: "twitter",
      names: ["nz:u:a", "nz:u:b"],
      sizes: [20, 30],
      ttl: [NaN, NaN],
      skipped: [
        ["a write", 1, 1],
        ["a delete", 1, 3],
      ],
    },
  ],
  [
    "Meta's key-value trace of 2022",
    lines("key,op,size,op_count,key_size", "7,GET,20,2,40", "7,SET,30,5,40", "8,GET,9,1,40"),
    { format: "meta-kv", names: ["7", "7", "8"], sizes: [20, 20, 9], skipped: [["a write", 1, 3]] },
  ],
  [
    "Meta's key-value trace of 2024",
    lines(
      "op_time,key,key_size,op,op_count,size,cache_hits,ttl,usecase,sub_usecase",
      `${T},e4,41,GET_LEASE,2,20,2,0,1,2`,
    ),
    { format: "meta-kv", names: ["e4", "e4"], sizes: [20, 20], times: [T, T], ttl: [NaN, NaN] },
  ],
  [
    "Meta's blocks",
    lines(
      "op_time,block_id,block_id_size,io_size,io_offset,op_name,op_count",
      `${T},b-1,40,512,0,getChunkData.Permanent,1`,
      `${T},b-1,40,9,512,putChunk.Permanent,1`,
    ),
    { format: "meta-block", names: ["b-1:0", "b-1:512"], sizes: [512, 9] },
  ],
  [
    "Meta's CDN",
    lines(
      "timestamp,cacheKey,OpType,objectSize,responseSize,responseHeaderSize,rangeStart,rangeEnd,TTL,SamplingRate,cache_hit",
      ...Array(40).fill(`${T}000,7,1,1000,1450,450,-1,-1,60,1,1`),
      `${T}500,7,1,1000,550,450,100,199,60,1,0`,
    ),
    {
      format: "meta-cdn",
      objects: 1,
      largest: [1000],
      sent: [...Array(40).fill(NaN), 100],
      ttl: Array(41).fill(60),
      logged: { hitRatio: 40 / 41 },
    },
  ],
  [
    "Wikimedia's text",
    lines("relative_unix\thashed_host_path_query\tresponse_size\ttime_firstbyte", "86400\t-165\t412\t2.9E-4"),
    { format: "wikimedia", names: ["-165"], sizes: [412], times: [86400] },
  ],
  [
    "Wikimedia's uploads",
    lines("relative_unix\thashed_path_query\timage_type\tresponse_size\ttime_firstbyte", "0\t165\tjpeg\t412\t0.1"),
    { format: "wikimedia", names: ["165"], sizes: [412], times: [0] },
  ],
  [
    "webcachesim, with LRB's extra column",
    lines("11 0 465 3", "12 1 298 9", "13 0 465 3"),
    { format: "webcachesim", names: ["0", "1", "0"], sizes: [465, 298, 465] },
  ],
].map(([title, log, expected]) => [title, log, { warnings: [], ...expected }]);

/** Each puts its wrapper around a line. */
export const wrappers = Object.entries({
  syslog: (line) => `Nov 14 22:13:20 web nginx[7]: ${line}`,
  "syslog on a day of one digit, as it is sent": (line) => `<190>Nov  4 22:13:20 nginx: ${line}`,
  rsyslog: (line) => `2023-11-14T23:13:20.000000+01:00 2001:db8::1 nginx: ${line}`,
  "Fastly's syslog": (line) => `<134>${ISO} cache-fra1 log[7]: ${line}`,
  "syslog by RFC 5424": (line) => `<165>1 ${ISO} web nginx 7 - - ${line}`,
  "syslog with structured data": (line) => `<165>1 ${ISO} web nginx 7 ID47 [a@1 b="c d"][e@1] ${line}`,
  "docker logs --timestamps": (line) => `2023-11-14T22:13:20.000000000Z ${line}`,
  "docker compose": (line) => `web-1    | ${line}`,
  "docker compose in colour": (line) => `\x1b[36mweb_1  |\x1b[0m ${line}`,
  "docker compose with timestamps": (line) => `web_1  | 2023-11-14T22:13:20.000000000Z ${line}`,
  "Docker's JSON": (line) => JSON.stringify({ log: `${line}\n`, stream: "stdout", time: ISO }),
  journalctl: (line) => JSON.stringify({ PRIORITY: "6", MESSAGE: line, _PID: "7" }),
  Kubernetes: (line) => `2023-11-14T22:13:20.000000000Z stdout F ${line}`,
  "kubectl logs --prefix": (line) => `[pod/web-5d/nginx] ${line}`,
});

/** `[seconds, id, size, op]` as records with the fields `[offset, bytes]`, after a header. */
export function records(rows, { bytes, fields, fixed = {}, header = Buffer.alloc(0), ticks = 1 }) {
  const body = Buffer.alloc(bytes * rows.length);
  for (const [row, [seconds, ...others]] of rows.entries()) {
    for (const [at, value] of Object.entries(fixed)) body[bytes * row + Number(at)] = value;
    for (const [index, [at, width]] of fields.entries()) {
      const value = BigInt([seconds * ticks, ...others][index] ?? 0);
      for (let byte = 0; byte < width; byte++)
        body[bytes * row + at + byte] = Number((value >> BigInt(8 * byte)) & 255n);
    }
  }
  return Buffer.concat([header, body]);
}

export function lcsHeader(length, fill) {
  const header = Buffer.alloc(length);
  for (const at of [0, length - 8]) header.writeBigUInt64LE(0x123456789abcdef0n, at);
  fill(header);
  return header;
}

const lcs = (version, count = 0) =>
  lcsHeader(8192, (header) => {
    header[8] = version;
    header[24] = count;
  });
const earlyLcs = lcsHeader(1024, (header) => {
  header.write("<QHqI", 8);
  header.set([3, 4, 1], 248);
});

export const binaries = {
  "vscsi 1": {
    bytes: 32,
    ticks: 1e6,
    fixed: { 12: 0x28, 15: 1 },
    fields: [
      [24, 8],
      [16, 8],
      [4, 4],
    ],
  },
  "vscsi 2": {
    bytes: 40,
    ticks: 1e6,
    fixed: { 0: 0x2a, 3: 2, 32: 9 },
    fields: [
      [24, 8],
      [16, 8],
      [8, 4],
    ],
  },
  "lcs 1": {
    bytes: 24,
    header: lcs(1),
    fields: [
      [0, 4],
      [4, 8],
      [12, 4],
    ],
  },
  "lcs 2": {
    bytes: 28,
    header: lcs(2, 3),
    fixed: { 17: 9 },
    fields: [
      [0, 4],
      [4, 8],
      [12, 4],
      [16, 1],
    ],
  },
  "lcs 3": {
    bytes: 36,
    header: lcs(3),
    fixed: { 21: 9 },
    fields: [
      [0, 4],
      [4, 8],
      [12, 8],
      [20, 1],
    ],
  },
  "lcs 8": {
    bytes: 100,
    header: lcs(8),
    fields: [
      [0, 4],
      [4, 8],
      [12, 8],
      [20, 1],
    ],
  },
  "lcs with the early header": {
    bytes: 22,
    header: earlyLcs,
    fixed: { 8: 9 },
    fields: [
      [0, 8],
      [10, 8],
      [18, 4],
    ],
  },
};
