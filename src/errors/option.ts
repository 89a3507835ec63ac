// A message names an option by its key in the library, between marks: "Give a longer ‹warmup›." It stays a plain
// string, so it crosses threads and is stored as it is. Whoever shows it to a user rewords the marked parts.

/** How one audience writes an option, with the value that is advised if there is one. Undefined leaves the mark. */
export type OptionWords = (key: string, value?: string) => string | undefined;

const MARK = /‹([a-z]\w*)(?:: ([^‹›]*))?›/g;

/** An option, for use in an error or a warning. */
export function option(key: string, value?: string | number): string {
  return value === undefined ? `‹${key}›` : `‹${key}: ${value}›`;
}

/** An error's message or a warning, with the options that it names in the audience's `words`. */
export function reword(message: string, words: OptionWords): string {
  return message.replace(MARK, (mark, key, value) => words(key, value) ?? mark);
}

/** The command's words: `--date-order dmy`. */
export function asFlag(key: string, value?: string): string {
  const flag = `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  return value === undefined ? flag : `${flag} ${value}`;
}

/** The fields of results and reports that hold messages. Any other text may be a user's, and is left alone. */
const MESSAGE_FIELDS = new Set(["warnings", "error", "reason", "text"]);

/** A result or a report with all its messages reworded. Parts that have none are shared, not copied. */
export function rewordAll<Data>(data: Data, words: OptionWords, isMessage = false): Data {
  if (typeof data === "string") return isMessage ? (reword(data, words) as Data) : data;
  if (typeof data !== "object" || data === null || ArrayBuffer.isView(data)) return data;
  const isList = Array.isArray(data);
  let copy: Data | undefined;
  for (const key in data) {
    const reworded = rewordAll(data[key], words, isList ? isMessage : MESSAGE_FIELDS.has(key));
    if (Object.is(reworded, data[key])) continue;
    copy ??= (isList ? [...data] : { ...data }) as Data;
    copy[key] = reworded;
  }
  return copy ?? data;
}
