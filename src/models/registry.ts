import { InputError } from "../errors/input-error.js";
import { suggest } from "../errors/suggest.js";
import { aggregation } from "./aggregation.js";
import { mca } from "./mca.js";
import { mcaa } from "./mcaa.js";
import type { Model, ModelInfo } from "./model.js";
import { refined } from "./refined/refined.js";

const registered: readonly Model[] = [refined, aggregation, mca, mcaa];

/** The analytical models, the default first. */
export const models: readonly ModelInfo[] = registered;

/** The model called `name`, in any letter case. */
export function findModel(name = registered[0].name): Model {
  const found = registered.find((model) => model.name === name.toLowerCase());
  if (found) return found;
  const names = registered.map((model) => model.name);
  throw new InputError(`unknown model "${name}". ${suggest(name, names)}`);
}
