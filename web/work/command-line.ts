export type Flags = Readonly<Record<string, string | number | boolean | readonly string[] | undefined>>;

/** `cachenet NAME FILE… --flag value`. A flag that is undefined, empty or false is left out, and a list repeats it. */
export function commandLine(name: string, files: readonly string[], flags: Flags = {}): string {
  const options = Object.entries(flags).flatMap(([key, value]) => {
    const flag = `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
    if (value === undefined || value === "" || value === false) return [];
    return value === true ? [flag] : [value].flat().flatMap((each) => [flag, String(each)]);
  });
  const paths = files.map((file) => (file.startsWith("-") ? `./${file}` : file));
  return ["cachenet", name, ...paths, ...options].map(quoted).join(" ");
}

/** A name may come from a stranger's link, so a shell must take it as one word and expand nothing in it. */
function quoted(typed: string): string {
  const word = typed.replace(/\p{Cc}/gu, " ");
  if (/^[\w%+,./:=-]+$/.test(word)) return word;
  // Double quotes also serve on Windows.
  return /["$`\\!]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}
