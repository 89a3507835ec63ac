import { existsSync } from "node:fs";
import { InputError } from "../errors/input-error.js";
import { noteInput } from "../node/file-claims.js";
import { inputName } from "../node/read-file.js";

/** A command's logs and the site of each, from arguments such as `fra=fra.log`, or from `--sites`. */
export function logsAndSites(args: readonly string[], listed?: string[]): { paths: string[]; sites?: string[] } {
  const logs = args.map(siteAndPath);
  const unplaced = logs.find(({ site }) => site === undefined);
  const named = logs.flatMap(({ site }) => site ?? []);
  if (named.length > 0 && unplaced) {
    throw new InputError("other logs have a site, and this has none. Write each as site=log.", {
      file: inputName(unplaced.path),
    });
  }
  if (named.length > 0 && listed) throw new InputError("site=log and --sites both name the sites. Give one.");
  const paths = logs.map(({ path }) => path);
  for (const path of paths) noteInput(path);
  return { paths, sites: named.length > 0 ? named : listed };
}

/** A file whose own name has an equals sign, as in date=2024-01-01/access.log, is taken as that. */
function siteAndPath(typed: string): { site?: string; path: string } {
  const [, site, path] = /^([^=/\\]+)=(.+)$/s.exec(typed) ?? [];
  return site === undefined || existsSync(typed) ? { path: typed } : { site, path };
}
