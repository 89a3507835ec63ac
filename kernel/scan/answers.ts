import { Question } from "../../src/kernel/scan-terms";
import { allocate } from "../support/memory";
import { plain } from "./escapes";
import { fingerprint } from "./fingerprint";
import { answer } from "./host";
import { Span } from "./span";

const REMEMBERED = 1 << 12;

/** The host's answer about the text with this fingerprint. */
@unmanaged
class Remembered {
  key: u64;
  answer: f64;
}

const remembered = allocate(REMEMBERED * offsetof<Remembered>());
const key = memory.data(16, 8);
/** Changes with the layout, and with it every fingerprint. */
let generation: u32 = 0;

export function forgetAnswers(): void {
  generation++;
}

/** A log uses the same few words again and again, so the host is seldom called. */
export function ask(question: Question, cell: Span): f64 {
  plain(cell);
  fingerprint(cell.start, cell.end, (generation << 4) | question, key);
  const known = changetype<Remembered>(remembered + (load<u32>(key, 8) & (REMEMBERED - 1)) * offsetof<Remembered>());
  if (known.key !== load<u64>(key)) {
    known.answer = answer(question, cell.start, cell.end);
    known.key = load<u64>(key);
  }
  return known.answer;
}
