import {
  type Calibration,
  calibrate,
  describeTrace,
  encodeProfile,
  isInputError,
  makeProfile,
  type ProgressListener,
} from "../../src/index.js";
import { edgeScenario } from "./edge-scenario.js";
import type { Workspace } from "./load.js";
import { inPageWords } from "./option-words.js";
import { type LogSource, openSource } from "./source.js";

interface Built {
  readonly workspace: Workspace;
  /** Where its sizes and lifetime come from, in a sentence or two. */
  readonly basis: string;
}

/** Streams logs into a profile, and writes a scenario of edges and a shield around that. Both are named `stem`. */
export async function buildJob(
  { source, stem }: { readonly source: LogSource; readonly stem: string },
  show: ProgressListener,
): Promise<Built> {
  const { stream, onProgress } = await openSource(source, during("making the profile", show));
  const given = await stream.profile?.();
  const profile = given ?? (await makeProfile(stream, { onProgress }));
  const file = given ? source.logs[0] : new File([encodeProfile(profile).slice()], `${stem}.profile`);
  const found = given
    ? "Only the log itself, and no profile, can tell its cache's size and lifetime."
    : profile.logged
      ? await calibrated(source, during("calibrating", show))
      : "The log does not say which requests hit.";
  const calibration = typeof found === "string" ? undefined : found;
  const { footprint, objects } = await describeTrace(profile);
  const text = edgeScenario({ file: file.name, sites: profile.sites, footprint, objects, calibration });
  return { workspace: { name: `${stem}.yaml`, text, files: [file] }, basis: basisOf(found) };
}

function during(stage: string, show: ProgressListener): ProgressListener {
  return (progress) => show({ ...progress, stage });
}

/** Reads the logs once more. Gives the reason, if they cannot be calibrated to. */
async function calibrated(source: LogSource, show: ProgressListener): Promise<Calibration | string> {
  const { stream, onProgress } = await openSource({ ...source, clients: false }, show);
  return calibrate(stream, { onProgress }).catch((error) => {
    if (!isInputError(error)) throw error;
    return `Calibration failed: ${inPageWords(error.reason)}`;
  });
}

function basisOf(found: Calibration | string): string {
  if (typeof found === "string") return `${found} So all sizes, delays and prices are guesses: set your own.`;
  const fit = found.explained
    ? "The edges' size and lifetime are those that explain the log's own hits."
    : "No size and lifetime explain the log's own hits, and the edges have only the nearest.";
  return `${fit} The shield, the delays and the prices are guesses: set your own.`;
}
