import { InputError } from "../errors/input-error.js";
import type { SizeLaw } from "../workload/catalog.js";
import { refine } from "./field.js";
import { MAX_CHUNKS } from "./limits.js";
import { bytes, count, number, oneOf, within } from "./scalars.js";
import type { Scenario } from "./scenario.js";
import { defaulted, optional, required, section } from "./section.js";

const USUAL_SHAPES = { lognormal: 1, pareto: 1.5 };

const sizes = refine(
  section<Pick<SizeLaw, "law"> & Partial<SizeLaw>>(
    {
      law: required(oneOf(["lognormal", "pareto"]), "The law, as in law: lognormal."),
      shape: optional(
        within(number, 0, 10),
        "For lognormal, the standard deviation of the logarithm (1 by default). For pareto, its exponent (1.5).",
      ),
    },
    { shorthand: "law" },
  ),
  ({ law, shape = USUAL_SHAPES[law] }): SizeLaw => {
    if (law === "pareto" && shape <= 1) throw new InputError("a Pareto law has a mean only for a shape above 1.");
    return { law, shape };
  },
);

export const catalogField = section<Scenario["catalog"]>({
  objects: optional(within(count, 1), "The number of objects: 10k, 140M."),
  zipf: optional(within(number, 0, 100), "Popularity is proportional to (rank + plateau)^-zipf. 0 is uniform."),
  plateau: defaulted(within(number, 0, 1e15), 0, "Flattens the popularity of the first ranks."),
  objectSize: optional(
    within(bytes, 1),
    "The size of every object, or with a law of sizes their mean; 1kB by default.",
  ),
  sizes: optional(sizes, "A law by which the objects' sizes vary: lognormal or pareto."),
  chunks: optional(within(count, 1, MAX_CHUNKS), "The packets that each object is fetched in; 1 by default."),
});
