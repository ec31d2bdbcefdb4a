import { caught, InputError } from "../base/errors.js";
import type { Op } from "./operators.js";
import { type Case, parseValue, printValue, type Sort, type Value } from "./values.js";

/** An expression or formula. `at` is its offset in its file. */
export type Expr = { readonly at: number } & (
  | { readonly op: "variable"; readonly index: number }
  | { readonly op: "literal"; readonly value: Value; readonly sort: Sort }
  | { readonly op: Op; readonly args: readonly Expr[] }
);

export interface Variable {
  readonly name: string;
  readonly sort: Sort;
}

export interface Formula {
  readonly expr: Expr;
  /** As written, on one line. */
  readonly text: string;
}

/** ∀ variables, hypotheses -> conclusion. Plain data, so that a worker can be sent one. */
export interface Claim {
  /** The stem of its file, a slash, and its name. */
  readonly id: string;
  readonly expected: "passed" | "refuted";
  readonly explanation: string;
  /** The heading above it in its file. */
  readonly section: string;
  readonly statement: string;
  readonly variables: readonly Variable[];
  readonly hypotheses: readonly Formula[];
  readonly conclusion: Formula;
}

export const apply = (op: Op, ...args: Expr[]): Expr => ({ op, args, at: args[0]?.at ?? 0 });
export const literal = (sort: Sort, value: Value, at = 0): Expr => ({ op: "literal", value, sort, at });

export const NIL: Expr = literal("context", []);

export const argsOf = (e: Expr): readonly Expr[] => ("args" in e ? e.args : []);

/** `e` and everything inside it. The parser bounds the depth of a claim, so recursion is safe here. */
export const partsOf = (e: Expr): Expr[] => [e, ...argsOf(e).flatMap(partsOf)];

export const variablesOf = (e: Expr): number[] => [
  ...new Set(partsOf(e).flatMap((part) => (part.op === "variable" ? part.index : []))),
];

export const everyPart = ({ hypotheses, conclusion }: Claim): Expr[] =>
  [...hypotheses, conclusion].flatMap(({ expr }) => partsOf(expr));

/** Variable → text. */
export type Assignment = Readonly<Record<string, string>>;

export const assignmentOf = (variables: readonly Variable[], values: Case): Assignment =>
  Object.fromEntries(variables.map(({ name }, i) => [name, printValue(values[i] as Value)]));

/** The stored values, unless the claim's variables have changed since. */
export function caseOf(variables: readonly Variable[], values: Assignment): Case | undefined {
  if (!variables.every(({ name }) => Object.hasOwn(values, name))) return undefined;
  const parsed = caught(() => variables.map(({ name, sort }) => parseValue(sort, values[name] as string)));
  return parsed instanceof InputError ? undefined : parsed;
}
