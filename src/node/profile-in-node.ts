import { makeProfile, type ProfileOptions } from "../profile/make-profile.js";
import type { Profile, TraceStream } from "../workload/trace.js";
import { FileSpool } from "./file-spool.js";

export type NodeProfileOptions = Omit<ProfileOptions, "spool">;

/** `makeProfile`, with the log put aside in a temporary file, so that memory follows its distinct objects. */
export function profileInNode(stream: TraceStream, options: NodeProfileOptions = {}): Promise<Profile> {
  return withSpool((spool) => makeProfile(stream, { ...options, spool }));
}

export async function withSpool(make: (spool: FileSpool) => Promise<Profile>): Promise<Profile> {
  const spool = new FileSpool();
  try {
    return await make(spool);
  } finally {
    spool.close();
  }
}
