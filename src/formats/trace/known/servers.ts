// The logs of servers and CDNs that neither the Common format nor their labels explain.
import type { KnownColumns, KnownPattern } from "../format.js";

const ELB =
  '$time_iso8601 $elb $remote_addr $target $request_s $target_s $response_s $status $target_code $received $bytes_sent "$request"';
const HAPROXY =
  "$remote_addr [$time_local] $frontend $backend $timers $status $bytes_sent $request_cookie $response_cookie " +
  "$termination_state $connections $queues";
const ENVOY = '[$time_iso8601] "$request" $status $response_flags';
const ENVOY_END =
  '$bytes_received $body_bytes_sent $duration $upstream_time "$http_x_forwarded_for" "$agent" "$request_id" "$host"';
const PROXY_MANAGER =
  '$status - $request_method $scheme $host "$request_uri" [Client $remote_addr] [Length $body_bytes_sent]';

/** In the order in which they are tried. */
export const serverPatterns: readonly KnownPattern[] = [
  {
    // Squid's native access.log, which Apache Traffic Server writes too. A line that ends in its URL was cut short.
    name: "squid",
    sign: /^\d+(\.\d+)? +-?\d+ +\S+ +\w+\/\d+ +\S+ +\S+ +\S/,
    templates: ["$msec $elapsed $remote_addr $cache_result/$status $size $request_method $url $user_name"],
    padded: true,
  },
  {
    // Amazon's Application Load Balancer, and its Classic one.
    name: "alb",
    sign: /^(https?|h2|grpcs|wss?) \d{4}-\d\d-\d\dT\S+ (\S+ ){10}"/,
    templates: [`$type ${ELB}`],
  },
  { name: "elb", sign: /^\d{4}-\d\d-\d\dT\S+ \S+ \S+:\d+ \S+ (-?[\d.]+ ){3}(\S+ ){4}"/, templates: [ELB] },
  {
    name: "s3",
    sign: /^\S+ \S+ \[[^\]]{8,40}\] \S+ \S+ \S+ [A-Z\d]+\.[\w.]+ \S+ ["-]/,
    templates: [
      '$owner $host [$time_local] $remote_addr $requester $request_id $s3_operation $s3_key "$request" $status $s3_error $body_bytes_sent $object_size',
    ],
  },
  {
    // `option httplog` and `option httpslog`. Captured headers stand in braces.
    name: "haproxy",
    sign: /^\S+ \[[^\]]{8,40}\] \S+ \S+\/\S+ (-?\d+\/){4}\+?\d+ -?\d+ \+?\d+ /,
    templates: [`${HAPROXY} "$request"`, `${HAPROXY} {$captures} "$request"`],
    hasMessages: true,
  },
  {
    // Envoy's default, then Istio's of today and of before 1.9.
    name: "envoy",
    sign: /^\[\d{4}-\d\d-\d\dT[^\]]+\] "[^"]*" \d+ \S+ (\S+ \S+ "[^"]*" |"[^"]*" "[^"]*" )?\d+ \d+ \d+ \S+ "/,
    templates: [
      `${ENVOY} ${ENVOY_END}`,
      `${ENVOY} $details $termination "$failure" ${ENVOY_END}`,
      `${ENVOY} "$mixer" "$failure" ${ENVOY_END}`,
    ],
  },
  {
    name: "bunny",
    sign: /^[A-Z_-]+\|\d{3}\|\d{10,13}\|\d+\|\d+\|/,
    templates: [
      "$cache_status|$status|$timestamp|$bytes_sent|$pull_zone|$remote_addr|$referer|$url|$edge_location|$agent",
    ],
  },
  {
    // Its `proxy` format, and its `standard` one.
    name: "nginx-proxy-manager",
    sign: /^\[[^\]]{8,40}\] .*" \[Client [^\]]*\] \[Length /,
    templates: [
      `[$time_local] $upstream_cache_status $upstream_status ${PROXY_MANAGER}`,
      `[$time_local] ${PROXY_MANAGER}`,
    ],
  },
];

/** JSON logs, or tables made from them. What is not named here is found by its label, as in any other log. */
export const serverColumns: readonly KnownColumns[] = [
  {
    // DataStream 2.
    name: "akamai",
    signs: "reqPath reqTimeSec",
    columns:
      "time=reqTimeSec,name=reqPath,host=reqHost,query=queryStr,size=bytes,objectSize=none,client=cliIP,method=reqMethod," +
      "status=statusCode,cache=cacheStatus,range=range,aborted=errorCode",
    pathLacksSlash: true,
  },
  {
    // Fastly's suggested format for JSON endpoints.
    name: "fastly",
    signs: "url response_state",
    columns: "name=url,size=response_body_size,status=response_status,cache=response_state",
  },
  {
    // Google Cloud CDN and its load balancers. Logs have cacheHit only where it is true.
    name: "google-cdn",
    signs: "httpRequest.requestUrl",
    columns:
      "time=timestamp,name=httpRequest.requestUrl,size=httpRequest.responseSize,status=httpRequest.status," +
      "cache=jsonPayload.statusDetails,client=httpRequest.remoteIp,method=httpRequest.requestMethod",
  },
  {
    // Envoy Gateway's default.
    name: "envoy",
    signs: "x-envoy-origin-path response_code",
    columns: "time=start_time,name=x-envoy-origin-path,size=bytes_sent,client=downstream_remote_address",
  },
  {
    name: "traefik",
    signs: "RequestPath DownstreamStatus",
    columns:
      "time=StartUTC,name=RequestPath,host=RequestHost,size=DownstreamContentSize,status=DownstreamStatus,client=ClientHost",
  },
];
