/** Whether parsed JSON, from a file or a queue, has the form that the code expects. */
export type Shape = (value: unknown) => boolean;

export const isText: Shape = (value) => typeof value === "string";
export const isNumber: Shape = Number.isFinite;
export const isIndex: Shape = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
export const isAmount: Shape = (value) => isNumber(value) && (value as number) >= 0;
export const isFlag: Shape = (value) => typeof value === "boolean";

export function maybe(shape: Shape): Shape {
  return (value) => value === undefined || shape(value);
}

export function arrayOf(item: Shape): Shape {
  return (value) => Array.isArray(value) && value.every((each) => item(each));
}

/** An object with these keys and no others. */
export function objectOf(keys: Readonly<Record<string, Shape>>): Shape {
  return (value) =>
    isRecord(value) &&
    Object.keys(value).every((key) => Object.hasOwn(keys, key)) &&
    Object.entries(keys).every(([key, shape]) => shape(value[key]));
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Undefined if `text` is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
