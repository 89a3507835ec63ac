import { dataFilesOf, type Scenario } from "../../src/index.js";

/** The path without its folders. */
export function baseName(path: string): string {
  return path.replace(/^.*[\\/]/s, "");
}

/** The files that a scenario names. */
export function pathsIn(scenario: Scenario | undefined): string[] {
  return scenario ? dataFilesOf(scenario).map(({ path }) => path) : [];
}

export function isDrivenByLog({ demand: { trace, traces, synthetic } }: Scenario): boolean {
  return (trace ?? traces ?? synthetic) !== undefined;
}

/** A browser tells no file's folder. This gives each file the first of `paths` that ends in its name and has no file. */
export function atPaths(files: readonly File[], paths: readonly string[]): File[] {
  const free = new Set(paths.filter((path) => !files.some(({ name }) => name === path)));
  return files.map((file) => {
    const path = paths.includes(file.name) ? undefined : [...free].find((each) => baseName(each) === file.name);
    if (path === undefined) return file;
    free.delete(path);
    return new File([file], path, { lastModified: file.lastModified });
  });
}
