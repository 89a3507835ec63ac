import { InputError } from "../errors/input-error.js";
import { quote } from "../errors/quote.js";
import { commaReason } from "./quantity.js";

/** No list has an item such as 000: it is the tail of 1,000. */
const ZEROS_AFTER_COMMA = /(?<![^,\s])\d+(,0\d\d)+(?![\d.])[^,]*/;

/** Read as lists, these would have a cache of a few objects beside one of quite another order. */
const SIZES_WITH_A_COMMA = [
  // 1,500 and 2,500,750
  /(?<![^,\s]|\d,)\d(,\d{3})+(?!\d|,\d)[^,]*/,
  // 1,5GB and 0,5%
  /(?<![^,\s]|\d,)\d,\d+ ?[a-df-z%][^,]*/i,
  // 12,5GB
  /(?<![^,\s]|\d,)\d\d,\d+ ?[GTP]i?B/i,
];

/** The items of a list that commas separate. */
export function splitList(text: string): string[] {
  const [grouped] = ZEROS_AFTER_COMMA.exec(text) ?? [];
  if (grouped !== undefined) throw new InputError(commaReason(grouped));
  const items = text.split(",").map((item) => item.trim());
  if (items.includes("")) throw new InputError(`${quote(text)} has an empty item. Separate items with one comma.`);
  return items;
}

/** The items of a list of cache sizes. Refuses what is more likely one number, such as `1,500` or `1,5GB`. */
export function splitSizes(text: string): string[] {
  const items = splitList(text);
  const number = SIZES_WITH_A_COMMA.map((pattern) => pattern.exec(text)?.[0]).find(Boolean);
  if (number === undefined) return items;
  throw new InputError(`${commaReason(number)} For a list, write ${quote(number.replaceAll(",", ", "))}.`);
}
