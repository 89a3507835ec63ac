import hashRouting from "../../../examples/strategies/hash-routing.js?raw";
import popularOnly from "../../../examples/strategies/popular-only.js?raw";
import { type Starter, withPlainLineEnds } from "../../documents/document.js";
import secondRequest from "./second-request.js?raw";

/** Strategies to start from, the first by default. */
export const strategyTemplates: readonly Starter[] = [
  { title: "Forwarding: hash routing", name: "hash-routing.js", decides: "forwarding", code: hashRouting },
  { title: "Placement: popular only", name: "popular-only.js", decides: "placement", code: popularOnly },
  { title: "Admission: second request", name: "second-request.js", decides: "admission", code: secondRequest },
].map(({ title, name, decides, code }) => ({
  id: `template ${name}`,
  title,
  name,
  copyName: `my-${decides}.js`,
  text: withPlainLineEnds(code),
  files: [],
  settings: { decides },
}));
