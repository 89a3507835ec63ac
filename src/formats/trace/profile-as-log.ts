// A profile may be given wherever a log is, and is told from one by its first bytes.
import { InputError } from "../../errors/input-error.js";
import { option } from "../../errors/option.js";
import { quote } from "../../errors/quote.js";
import { isProfile, MAX_PROFILE_BYTES, PROFILE_HEAD_BYTES } from "../../profile/signature.js";
import type { Profile } from "../../workload/trace.js";
import type { ByteReader } from "../byte-reader.js";
import { collectBytes } from "../collect-bytes.js";
import { parseSlice, type TraceOptions } from "./options.js";

/** The options that decide what a request and an object are, in one spelling. */
export function readWithOf({ key, slice, all }: TraceOptions): Record<string, string> {
  const rules = [key ?? []].flat().flatMap((each) => each.split(",").map((rule) => rule.trim()));
  return {
    ...(rules.length > 0 && { key: rules.sort().join() }),
    ...(slice !== undefined && { slice: `${parseSlice(slice)}B` }),
    ...(all && { all: "true" }),
  };
}

/** The profile that `reader` holds. If it holds a log, that is left unread. */
export async function readProfile(
  reader: ByteReader,
  file: string,
  options: TraceOptions,
): Promise<Profile | undefined> {
  if (!isProfile(await reader.peek(PROFILE_HEAD_BYTES))) return undefined;
  const { decodeProfile } = await import("../../profile/profile-file.js");
  const profile = decodeProfile(await collectBytes(reader.rest(), file, MAX_PROFILE_BYTES), file);
  checkReading(profile, file, options);
  return options.sites === undefined ? profile : atSite(profile, options.sites[0], file);
}

/** Refuses a profile where its requests would be taken for a whole log. `logs` is the number that are read as one. */
export async function refuseProfile(reader: ByteReader, file: string, logs: number): Promise<void> {
  if (!isProfile(await reader.peek(PROFILE_HEAD_BYTES))) return;
  await reader.close();
  throw new InputError(
    logs === 1
      ? "this is a profile, and here the log itself is needed."
      : "a profile cannot be read together with other files, since each samples other objects. Make one profile of " +
          "all the logs, as in: cachenet profile fra=fra.log lhr=lhr.log. A scenario names that as demand.trace.",
    { file },
  );
}

/** A profile's log has been read already. Options may repeat how, so that it can take the log's place as it stands. */
function checkReading(profile: Profile, file: string, options: TraceOptions): void {
  const unread = (["site", "ttl"] as const).find((role) => options.columns?.[role] && profile[role] === undefined);
  const [changed] = Object.entries(readWithOf(options)).find(([key, text]) => profile.readWith?.[key] !== text) ?? [];
  if (unread === undefined && changed === undefined) return;
  const what =
    changed === undefined ? `the ${unread} column that ${option("columns")} names` : `this ${option(changed)}`;
  throw new InputError(`the profile was made without ${what}. Make it anew with that, or leave that out.`, { file });
}

function atSite(profile: Profile, site: string, file: string): Profile {
  const { sites = [site], requests } = profile;
  if (sites.length === 1 && sites[0] === site) return { ...profile, sites, site: new Int32Array(requests) };
  throw new InputError(`the profile has sites of its own, such as ${quote(sites[0])}. Name it as demand.trace.`, {
    file,
  });
}
