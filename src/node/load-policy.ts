import { spawnSync } from "node:child_process";
import { realpath } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { InputError } from "../errors/input-error.js";
import { decodeText } from "../formats/text.js";
import type { AdmissionDefinition } from "../policies/admission/admission.js";
import type { EvictionDefinition } from "../policies/eviction/policy.js";
import type { ForwardingDefinition } from "../policies/forwarding/forwarding.js";
import { defineAdmission, defineForwarding, definePlacement, definePolicy } from "../policies/own/define-policy.js";
import type { OwnDefinition, PolicyKind } from "../policies/own/definitions.js";
import { isObject, type PolicySource, thrownBy } from "../policies/own/source.js";
import type { OwnPlacementDefinition } from "../policies/placement/placement.js";
import { readInputFile } from "./read-file.js";

const DEFINERS = {
  policy: definePolicy,
  admission: defineAdmission,
  placement: definePlacement,
  forwarding: defineForwarding,
};
const MAX_MODULE_BYTES = 16 * 2 ** 20;
/** The keywords, on a line that is not a comment. */
const EXPORTS = /^(?![ \t]*(\/\/|\/?\*)).*\bexport\s+default\b|^[ \t]*export\b/m;
const IMPORTS = /^(?![ \t]*(\/\/|\/?\*)).*\bimport\b/m;

/** Loads a user's eviction policy from a JavaScript module, which runs its code. The policy's name is `path`. */
export function loadPolicy(path: string): Promise<EvictionDefinition> {
  return loadModule(path, definePolicy);
}

/** The same for an admission. */
export function loadAdmission(path: string): Promise<AdmissionDefinition> {
  return loadModule(path, defineAdmission);
}

/** The same for a placement. */
export function loadPlacement(path: string): Promise<OwnPlacementDefinition> {
  return loadModule(path, definePlacement);
}

/** The same for a forwarding strategy. */
export function loadForwarding(path: string): Promise<ForwardingDefinition> {
  return loadModule(path, defineForwarding);
}

/** The same for any kind of decision. */
export function loadDefinition(kind: PolicyKind, path: string): Promise<OwnDefinition> {
  return loadModule<OwnDefinition>(path, DEFINERS[kind]);
}

async function loadModule<Definition>(
  path: string,
  define: (exported: unknown, source: PolicySource) => Definition,
): Promise<Definition> {
  const code = decodeText(await readInputFile(path, MAX_MODULE_BYTES), path);
  const file = await realpath(path);
  const url = pathToFileURL(file).href;
  const source = { name: path, locations: [url, file] };
  let exported: unknown;
  try {
    exported = (await import(specifierOf(code, url))).default;
  } catch (error) {
    throw loadFailure(error, code, source);
  }
  // A compiler that turns `export default` into CommonJS puts it one level down.
  return define(isObject(exported) && exported.__esModule ? exported.default : exported, source);
}

/**
 * Node decides by the nearest package.json whether a `.js` file may use `export`, but a data URL always may.
 * It cannot import files beside it, though, so a module that imports is left to Node's rules.
 */
function specifierOf(code: string, url: string): string {
  if (!EXPORTS.test(code) || IMPORTS.test(code)) return url;
  return `data:text/javascript,${encodeURIComponent(`${code}\n//# sourceURL=${url}`)}`;
}

function loadFailure(error: unknown, code: string, source: PolicySource): InputError {
  const fault = thrownBy(source, "loading the module", error);
  if (!(error instanceof SyntaxError)) return fault;
  const file = source.name;
  const line = syntaxErrorLine(code);
  if (line !== undefined) return new InputError(`syntax error: ${error.message}.`, { file, line });
  if (!/outside a module|Unexpected token 'export'/.test(error.message)) return fault;
  const reason = 'Node reads this file as CommonJS. Rename it to .mjs, or put "type": "module" in package.json.';
  return new InputError(reason, { file });
}

/** The error from `import()` has no place, so Node is asked to parse the code again, without running it. */
function syntaxErrorLine(code: string): number | undefined {
  const { stderr } = spawnSync(process.execPath, ["--check", "--input-type=module"], { input: code, encoding: "utf8" });
  const line = /^\[stdin\]:(\d+)/m.exec(stderr ?? "")?.[1];
  return line === undefined ? undefined : Number(line);
}
