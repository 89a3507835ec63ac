import { isPlainNumber } from "./attributes.js";
import { meaningOf } from "./link-attributes.js";
import { type Delimiter, delimiterOf, rowsOf, type TableRow } from "./rows.js";

/** Which columns of an edge list hold what. */
export interface EdgeListLayout {
  readonly delimiter: Delimiter;
  readonly header?: Header;
  /** The first rows after the header. */
  readonly sample: readonly TableRow[];
}

export interface Header {
  readonly names: readonly string[];
  readonly from: number;
  readonly to: number;
  readonly line: number;
}

const SAMPLE_ROWS = 1000;
/** A title or notes may stand above the header. */
const MOST_ROWS_ABOVE_HEADER = 50;

const NODE = "(?:node|router|vertex|site|city|pop|host|endpoint)";
const FROM = endPattern("from|source|src|start|origin", "1|a");
const TO = endPattern("to|target|dst|dest|destination|end", "2|b|z");
const TRACE_COLUMN =
  /^(time|timestamp|ts|date|datetime|ur[il]|path|object|objectid|objid|request|(response|object|obj)?size|bytes|status)$/;
const TRACE_FIELD = /\bHTTP\/\d|^\/|:\/\/|^\d{4}-\d\d-\d\d|^\[\d\d\/|^1\d{9}(\d{3}){0,3}(\.\d+)?$/;

function endPattern(words: string, ordinals: string): RegExp {
  return new RegExp(`^(?:${NODE}?(?:${words})${NODE}?(?:id|name)?|${NODE}(?:id)?(?:${ordinals}))$`);
}

function plain(name: string): string {
  return name.toLowerCase().replace(/[^a-z\d]/g, "");
}

export function layoutOf(text: string): EdgeListLayout {
  const delimiter = delimiterOf(text);
  const rows: TableRow[] = [];
  for (const row of rowsOf(text, delimiter)) if (rows.push(row) === SAMPLE_ROWS) break;
  const records = rows.filter(({ isComment }) => !isComment);
  const candidates = [...records.slice(0, MOST_ROWS_ABOVE_HEADER), ...commentedHeaders(rows, records[0])];
  const header = candidates.map((row) => namedHeader(row, records)).find(Boolean) ?? impliedHeader(records);
  return { delimiter, header, sample: records.filter(({ line }) => line > (header?.line ?? 0)) };
}

/** Comments above the first record that are as wide as it and begin with its ends, as `# from to delay_ms` does. */
function commentedHeaders(rows: readonly TableRow[], first: TableRow | undefined): TableRow[] {
  if (first === undefined) return [];
  const isAsWide = ({ fields, line }: TableRow): boolean => line < first.line && fields.length === first.fields.length;
  return rows.filter(isAsWide).filter(({ fields: [from, to = ""] }) => FROM.test(plain(from)) && TO.test(plain(to)));
}

function namedHeader({ fields: names, line }: TableRow, records: readonly TableRow[]): Header | undefined {
  const [from, to] = [FROM, TO].map((pattern) => names.findIndex((name) => pattern.test(plain(name))));
  if (from === -1 || to === -1 || names.some((name) => /^\d/.test(name))) return undefined;
  // "node1,node2" is a link, and no header, where other rows name node2 or node3.
  const stems = [from, to].map((end) => stem(names[end]));
  const isSimilarLink = ({ fields }: TableRow): boolean =>
    (fields[from] !== names[from] || fields[to] !== names[to]) &&
    [from, to].some((end) => stems.includes(stem(fields[end] ?? "")));
  return !namesLinkValue(names) && records.some(isSimilarLink) ? undefined : { names, from, to, line };
}

function namesLinkValue(names: readonly string[]): boolean {
  return names.some((name) => meaningOf(name) !== undefined);
}

function stem(name: string): string {
  return name.replace(/(\d+|[a-z])$/i, "");
}

/** A first row with other names for the ends: it names a link's value, or has words above columns of numbers. */
function impliedHeader([first, ...rest]: readonly TableRow[]): Header | undefined {
  if (first === undefined || first.fields.length < 2) return undefined;
  const isWordAboveNumbers = (column: number): boolean =>
    !/\d/.test(first.fields[column]) && rest.every(({ fields }) => isPlainNumber(fields[column] ?? ""));
  const isHeader = namesLinkValue(first.fields.slice(2)) || (rest.length > 0 && [0, 1].every(isWordAboveNumbers));
  return isHeader ? { names: first.fields, from: 0, to: 1, line: first.line } : undefined;
}

/** Whether the table could be an edge list: it has none of a trace's columns, and its rows are alike. */
export function mayBeEdgeList({ header, sample }: EdgeListLayout): boolean {
  const names = header?.names ?? sample[0]?.fields ?? [];
  if (names.some((name) => TRACE_COLUMN.test(plain(name)))) return false;
  if (header !== undefined && namesLinkValue(names)) return true;
  if (header === undefined && isBareTrace(sample)) return false;
  const ends = header ? [header.from, header.to] : [0, 1];
  const links = sample.filter(({ fields }) => ends.every((end) => isRouterName(fields[end])));
  if (header !== undefined) return links.length >= sample.length / 2;
  const hasOnlyValues = ({ fields }: TableRow): boolean => fields.slice(2).every((field) => /^[-+.\d]|^$/.test(field));
  return links.filter(hasOnlyValues).length > sample.length / 2;
}

function isRouterName(field: string | undefined): boolean {
  return field !== undefined && !TRACE_FIELD.test(field) && !/^[{<]|:$/.test(field);
}

/** Whether the table is far likelier an edge list than a trace, which may also be bare columns of numbers. */
export function isEdgeList(layout: EdgeListLayout): boolean {
  return mayBeEdgeList(layout) && (speaksOfLinks(layout) || endsShareNames(layout.sample));
}

/** Whether its header or its units settle that the table holds links. */
export function speaksOfLinks({ header, sample }: EdgeListLayout): boolean {
  if (header !== undefined && FROM.test(plain(header.names[header.from]))) return true;
  const hasLinkValue = ({ fields, dictionary }: TableRow): boolean =>
    dictionary !== undefined || fields.slice(2).some((field) => /\d ?([mun]s|bps|[kmg]bps)$/i.test(field));
  return namesLinkValue(header?.names ?? []) || sample.some(hasLinkValue);
}

/** Both ends of links draw on one set of names, and a pair seldom repeats; a trace's columns are unlike. */
function endsShareNames(sample: readonly TableRow[]): boolean {
  const [sources, targets] = [0, 1].map((end) => new Set(sample.map(({ fields }) => fields[end])));
  const shared = [...sources].filter((name) => targets.has(name)).length;
  const proper = sample.filter(({ fields }) => fields[0] !== fields[1]);
  const pairs = new Set(proper.map(({ fields }) => `${fields[0]}\n${fields[1]}`));
  return shared >= 0.2 * Math.min(sources.size, targets.size) && pairs.size >= 0.8 * sample.length;
}

function isBareTrace(sample: readonly TableRow[]): boolean {
  if (
    !sample.every(({ fields }) => fields.length >= 3 && fields.every((field, at) => at === 1 || /^\d+$/.test(field)))
  ) {
    return false;
  }
  // The traces of the ARC paper have four columns, of which the third is unused.
  return sample.every(({ fields }) => fields.length === 4 && fields[2] === "0") || isTimeNameSize(sample);
}

/** The first column never falls, and the third follows from the second as an object's size does, with few changes. */
function isTimeNameSize(sample: readonly TableRow[]): boolean {
  const sizes = new Map<string, string>();
  let [kept, changed, lastTime] = [0, 0, 0];
  for (const [time, name, size] of sample.map(({ fields }) => fields)) {
    if (Number(time) < lastTime) return false;
    if (sizes.get(name) === size) kept++;
    else if (sizes.has(name)) changed++;
    sizes.set(name, size);
    lastTime = Number(time);
  }
  // Links' weights also repeat, but few of them differ.
  const distinct = new Set(sizes.values()).size;
  return kept >= 3 && kept >= 3 * changed && distinct > (changed === 0 ? 1 : sizes.size / 2);
}
