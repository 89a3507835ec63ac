// What the scanner and its host must agree on. Both compilers read this file, so it holds only enums and constants.

/** How the cache that wrote a log says that it answered a request, whatever its maker's words for that. */
export enum CacheStatus {
  unknown,
  hit,
  /** An expired copy was served. */
  stale,
  miss,
  /** The copy had expired, and the object was fetched again. */
  expired,
  /** The copy had expired, and was found unchanged. */
  revalidated,
  /** The cache was not asked, or may not keep the answer. */
  bypass,
}

/** What a cell of a line can stand for. */
export enum Field {
  name,
  size,
  time,
  date,
  client,
  host,
  query,
  method,
  status,
  cache,
  site,
  ttl,
  op,
  range,
  rangeEnd,
  objectSize,
  aborted,
  count,
  /** Parts of the name that come before `name`, as a server and its disk come before an offset. */
  outerScope,
  innerScope,
  /** Shows whether the line is a request or one of the server's own messages. */
  kind,
}

export const FIELDS = 21;

/** How a line is cut into cells. */
export enum Syntax {
  /** The line is one cell. */
  whole,
  delimited,
  /** Delimited by tabs if the line has one, else by spaces, under `#Fields` lines. */
  w3c,
  patterns,
  json,
}

/** How far a field of a pattern reaches. */
export enum Shape {
  /** Up to the first byte of the text that follows it, or else a space. */
  word,
  /** A word of digits, or `-`, or nothing. */
  number,
  /** A word of one digit or more. */
  digits,
  /** Words joined by ", " or " : ", of which the first counts. */
  list,
  /** Up to the first place from which the rest of the pattern matches. A quote after a backslash is part of it. */
  text,
  /** The same, with JSON's escapes. */
  json,
}

/** What became of a line. */
export enum Verdict {
  request,
  /** A header or a comment. */
  ignored,
  /** The line ends inside quotes. */
  unfinished,
  notInFormat,
  wrongFieldCount,
  noName,
  unreadableSize,
  unreadableTime,
  unreadableCount,
  notGet,
  badStatus,
  write,
  deletion,
  otherOperation,
  message,
  zeroSize,
}

export const VERDICTS = 16;

/** Why a scan has ended. Unless the text has, the next line has yet to be scanned, or to be scanned to its end. */
export enum Stop {
  end,
  /** There is no room for more requests. */
  full,
  /** The line is longer than any may be. */
  tooLong,
  /** A quoted value runs on into the next block. */
  unfinished,
  /** The line may change the layout: it looks like a header, or has new keys. */
  revision,
  /** The line has the first time that is a number, and so fixes their unit. */
  unit,
}

/** What the scanner asks its host about a value that it does not read itself. */
export enum Question {
  /** Bytes, or NaN. */
  size,
  /** A time's ticks or a count, or NaN. */
  number,
  /** 1 if it is a way of writing "nothing". */
  missing,
  /** A `CacheStatus`, plus `CUT_SHORT` if the word says that too. */
  cache,
  /** 1 if the transfer was cut short. */
  aborted,
  /** A `Verdict`. */
  op,
  /** A `Verdict`. */
  kind,
  /** Seconds, or NaN. */
  ttl,
  /** The site's number. */
  site,
}

export const CUT_SHORT = 8;

/** What the text around a time of day says, beside the day's start. They are bits. */
export enum DayMark {
  dated = 1,
  morning = 2,
  afternoon = 4,
}

/** Numbers that say how to read a log. */
export enum Setting {
  syntax,
  delimiter,
  /** A row needs this many cells, and may not fill more than `columns`. */
  width,
  columns,
  /** The most distinct keys of JSON to tell apart. */
  mostKeys,
  /** A space in a pattern matches a run of them. */
  padded,
  /** A name that is not like `GET /a` is what a scanner or a dropped connection left, and no GET. */
  needsRequestLine,
  pathLacksSlash,
  /** The `count` field is of consecutive numbers from the name on, and not of repeats. */
  countsBlocks,
  bytesPerUnit,
  /** What 1 in a numeric time means; 0 until it is known, and −1 if such a number is a date, as 20231114221320 is. */
  ticksPerSecond,
  /** Seconds from the start of the log's clock to 1970. */
  epoch,
  keepsAll,
  readsTimes,
  keepsNames,
  sliceBytes,
  ignoresHost,
  ignoresCase,
  /** A `QueryRule`. */
  queryRule,
  // Where the parts of a binary record lie. Time and size take 4 or 8 bytes, an id up to 8, and an operation one.
  recordBytes,
  idAt,
  idBytes,
  timeAt,
  timeBytes,
  sizeAt,
  sizeBytes,
  opAt,
  opBytes,
  skipsZeroSizes,
}

export const SETTINGS = 29;

/** Which parameters of a query are part of the cache key. */
export enum QueryRule {
  all,
  /** Those that are listed. */
  listed,
  unlisted,
}

/** What a scan counts, beside each `Verdict`. */
export enum Count {
  /** Of the times that were read. */
  earliest,
  latest,
  /** Requests without a time. */
  untimed,
  /** The sum of the `size` column. */
  bytes,
  /** Requests with something in their time field that is no time. */
  unreadTimes,
  withClient,
  /** Requests whose `size` is not what they show the object's size to be at least. */
  unsized,
  withSent,
  /** Requests for a range, their bytes, and those of them whose range is not logged. */
  ranges,
  rangeBytes,
  unplacedRanges,
  /** Lines that look like rows but lie inside another row's quotes, and the first such row's line. */
  swallowed,
  firstSwallowing,
  /** Names that end in a question mark. */
  cutQueries,
}

export const COUNTS = 14;

/** The scanner's output, by column. */
export enum Output {
  /** `KEY_BYTES` for each request: the fingerprint of its name, or its id. */
  key,
  clientKey,
  size,
  /** What the request shows the object's size to be at least. */
  leastSize,
  sent,
  time,
  ttl,
  site,
  cache,
  /** From 1 at the start of the scan. */
  line,
  /** Where the name lies in `names`. */
  nameStart,
  nameEnd,
  names,
}

export const KEY_BYTES = 16;
/** Of one scan. */
export const MOST_ROWS = 1 << 15;
export const MAX_LINE_BYTES = 1 << 20;
/** Room for a block of text, and for a row that the block before it left unfinished. */
export const TEXT_BYTES = 4 << 20;
/** The most cells of a line that are told apart. */
export const MOST_CELLS = 2000;
/** The cells in which a wrapper leaves the line inside it, and its own time. */
export const INNER_LINE_CELL = 2000;
export const WRAPPER_TIME_CELL = 2001;
/** The most requests that one line may stand for. */
export const MAX_LINE_REQUESTS = 1 << 20;
/** Room for a layout's patterns: their fields, and their text. */
export const MOST_STEPS = 4096;
export const CONSTANT_BYTES = 1 << 17;
