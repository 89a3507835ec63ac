import { InputError } from "../errors/input-error.js";
import { parseLifetime } from "../units/duration.js";
import type { Freshness, FreshnessRule } from "../workload/freshness.js";
import { atMost, listOf, refine, scalar } from "./field.js";
import { MAX_RULES } from "./limits.js";
import { boolean, duration, oneOf, pattern } from "./scalars.js";
import { defaulted, optional, required, section } from "./section.js";

const lifetime = scalar("a time such as 10min, or unlimited", duration.schema, parseLifetime);

const rule = refine(
  section<FreshnessRule>({
    match: required(pattern, 'A pattern for names, as in match: "*.m3u8".'),
    ttl: optional(lifetime, "Their lifetime. 0: not cacheable."),
    stale: optional(lifetime, "How long they are served after that, while they are refreshed."),
  }),
  (read) => {
    if ((read.ttl ?? read.stale) !== undefined) return read;
    throw new InputError("this rule sets nothing. Add ttl or stale.");
  },
);

export const freshnessField = refine(
  section<Omit<Freshness, "rules"> & { rules?: FreshnessRule[] }>(
    {
      ttl: defaulted(lifetime, "unlimited", "A copy is fresh while its age is below this. A hit does not renew it."),
      stale: defaulted(
        lifetime,
        0,
        "For this long after expiry a copy is still served, and refreshed behind the request.",
      ),
      revalidate: defaulted(
        boolean,
        false,
        "Whether an expired copy that has not changed is renewed without its body.",
      ),
      age: defaulted(
        oneOf(["carried", "reset"]),
        "carried",
        "Whether a copy from another cache is as old as that one's.",
      ),
      rules: optional(atMost(MAX_RULES, "rules", listOf(rule)), "Lifetimes by name. The first rule that fits applies."),
    },
    { shorthand: "ttl" },
  ),
  ({ rules = [], ...settings }): Freshness => ({ ...settings, rules }),
);
