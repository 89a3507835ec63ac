import type { TopologyBuilder } from "./builder.js";
import { MAX_NESTING } from "./limits.js";
import type { Tokens } from "./tokens.js";

/** A whole number that depends on parameters and loop variables. A condition is 1 or 0. */
export type Expression = (lookUp: (name: string) => number) => number;

type Operator = readonly [precedence: number, apply: (a: number, b: number) => number | boolean];

const OPERATORS: ReadonlyMap<string, Operator> = new Map<string, Operator>([
  ["||", [1, (a, b) => a !== 0 || b !== 0]],
  ["&&", [2, (a, b) => a !== 0 && b !== 0]],
  ["==", [3, (a, b) => a === b]],
  ["!=", [3, (a, b) => a !== b]],
  ["<", [4, (a, b) => a < b]],
  [">", [4, (a, b) => a > b]],
  ["<=", [4, (a, b) => a <= b]],
  [">=", [4, (a, b) => a >= b]],
  ["+", [5, (a, b) => a + b]],
  ["-", [5, (a, b) => a - b]],
  ["*", [6, (a, b) => a * b]],
  ["/", [6, (a, b) => Math.trunc(a / b)]],
  ["%", [6, (a, b) => a % b]],
]);

/** Reads the part of NED's expressions that indices and conditions need: whole numbers, names and arithmetic. */
export function readExpression(tokens: Tokens, builder: TopologyBuilder): Expression {
  let terms = 0;

  function term(): Expression {
    if (++terms > MAX_NESTING) throw builder.tooMany(MAX_NESTING, "terms in an expression", tokens.line);
    if (tokens.skip("(")) {
      const inner = above(0);
      tokens.expect(")");
      return inner;
    }
    if (!/^(\d+|[a-z_]\w*)$/i.test(tokens.next)) throw tokens.unexpected("a whole number or a parameter");
    const word = tokens.take();
    return /^\d/.test(word) ? () => Number(word) : (lookUp) => lookUp(word);
  }

  function above(precedence: number): Expression {
    let result = term();
    for (let next = OPERATORS.get(tokens.next); next && next[0] > precedence; next = OPERATORS.get(tokens.next)) {
      tokens.take();
      const [left, apply, right] = [result, next[1], above(next[0])];
      result = (lookUp) => Number(apply(left(lookUp), right(lookUp)));
    }
    return result;
  }

  return above(0);
}
