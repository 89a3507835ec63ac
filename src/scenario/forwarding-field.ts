import { InputError } from "../errors/input-error.js";
import { type ForwardingChoice, WAYS_BACK } from "../policies/forwarding/forwarding.js";
import { type Field, readChild, refine } from "./field.js";
import { policyField } from "./policy-field.js";
import { oneOf } from "./scalars.js";
import { entriesOf } from "./section.js";
import { fold } from "./value.js";

const wayBack = oneOf(WAYS_BACK);
const strategy = policyField("forwarding", {
  hash: { return: { description: "the way that Data takes from the origin", ...wayBack.schema } },
});

/** A strategy with its parameters, and for hash routing `return`, which is a word and so not one of them. */
export const forwardingField: Field<ForwardingChoice> = refine(
  {
    ...strategy,
    keys: new Map([...(strategy.keys ?? []), ["return", wayBack]]),
    read(value, at): ForwardingChoice {
      const entries = entriesOf(strategy, value) ?? [];
      const way = entries.find(({ key }) => fold(key) === "return");
      const choice = strategy.read(
        { kind: "map", entries: entries.filter((entry) => entry !== way), place: value.place },
        at,
      );
      return way === undefined || way.value.kind === "null"
        ? choice
        : { ...choice, return: readChild(wayBack, way.value, at, "return") };
    },
  },
  (choice) => {
    if (choice.return === undefined || choice.name === "hash") return choice;
    throw new InputError(`return is a setting of hash, not of ${choice.name}. Leave it out.`);
  },
);
