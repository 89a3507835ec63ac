import { IntMap } from "../../structures/int-map.js";
import type { AdmissionDefinition } from "./admission.js";

/** As nginx's `proxy_cache_min_uses`, with a key zone that never forgets. */
export const minUses: AdmissionDefinition = {
  kind: "admission",
  name: "min-uses",
  description: "stores an object from its n-th request at this cache",
  takesWeights: true,
  parameters: {
    uses: { description: "the request from which it is stored", default: 2, min: 1, max: 1e6, whole: true },
  },
  create({ parameters }) {
    const uses = Number(parameters.uses);
    const counts = new IntMap();
    return {
      observe({ object }) {
        const count = counts.get(object);
        if (count < uses) counts.set(object, count + 1);
      },
      admits: ({ object }) => counts.get(object) >= uses,
    };
  },
};
