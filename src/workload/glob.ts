const SCHEME_AND_HOST = /^([a-z][a-z\d+.-]*:\/\/)?[^/]*/i;

/**
 * A test of names against a pattern, in which `*` stands for any characters and `?` for one. The pattern may leave out
 * the name's scheme, its host, and its query: `/img/*.jpg` fits `https://example.com/img/a.jpg?v=2`.
 */
export function globTest(pattern: string): (name: string) => boolean {
  return (name) => {
    const start = pattern.startsWith("/") ? (SCHEME_AND_HOST.exec(name)?.[0].length ?? 0) : afterScheme(name, pattern);
    const query = name.indexOf("?", start);
    return fits(pattern, name, start, name.length) || (query >= 0 && fits(pattern, name, start, query));
  };
}

function afterScheme(name: string, pattern: string): number {
  return pattern.includes("://") ? 0 : (SCHEME_AND_HOST.exec(name)?.[1]?.length ?? 0);
}

/** On a mismatch, only the last `*` need take more. So no pattern takes longer than its length times the name's. */
function fits(pattern: string, name: string, start: number, end: number): boolean {
  let [inPattern, inName, afterStar, starEnd] = [0, start, -1, 0];
  while (inName < end) {
    if (pattern[inPattern] === "*") [afterStar, starEnd] = [++inPattern, inName];
    else if (pattern[inPattern] === "?" || pattern[inPattern] === name[inName])
      [inPattern, inName] = [inPattern + 1, inName + 1];
    else if (afterStar < 0) return false;
    else [inPattern, inName] = [afterStar, ++starEnd];
  }
  while (pattern[inPattern] === "*") inPattern++;
  return inPattern === pattern.length;
}
