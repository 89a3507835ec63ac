import lru from "../../examples/policies/my-lru.js?raw";
import { type Starter, withPlainLineEnds } from "../documents/document.js";
import busyHosts from "./templates/busy-hosts.js?raw";
import sampled from "./templates/sampled-lfu.js?raw";

/** Policies to start from, the first by default. */
export const templates: readonly Starter[] = [
  { title: "Sampled LFU", name: "sampled-lfu.js", code: sampled },
  { title: "LRU", name: "my-lru.js", code: lru },
  { title: "Busy hosts", name: "busy-hosts.js", code: busyHosts },
].map(({ title, name, code }) => ({
  id: `template ${name}`,
  title,
  name,
  copyName: "my-policy.js",
  text: withPlainLineEnds(code),
  files: [],
}));
