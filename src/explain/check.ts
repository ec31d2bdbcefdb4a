// From the text of a certificate to the result that `check` reports. `verify` alone can make it valid.
import * as E from "fp-ts/lib/Either.js";
import { ParseError } from "../base/errors.js";
import { type Limits, MAX_ERRORS } from "../base/limits.js";
import { type Place, placeOf } from "../base/text.js";
import type { Certificate } from "../checker/certificate.js";
import { decode } from "../checker/decode.js";
import { duplicateKey } from "../checker/duplicates.js";
import type { Problem } from "../checker/problem.js";
import { verify } from "../checker/verify.js";
import { type Judgment, sameJudgment } from "../lambda/judgment.js";
import { locate, type Offsets, offsetInString, type Path, parseJson, pointerOf } from "../notation/json.js";
import { brief, printJudgment } from "../notation/print.js";
import { annotate, pathOf } from "./annotate.js";
import { difference } from "./difference.js";
import type { Entry } from "./entries.js";
import { explain, holds } from "./findings.js";
import { wordProblem } from "./problems.js";

export interface CheckError {
  readonly pointer: string;
  readonly line: number;
  readonly column: number;
  readonly rule: string | null;
  readonly code: string;
  readonly message: string;
  readonly judgment?: string;
  readonly expected?: string;
  readonly found?: string;
  /** The rule that does apply to `judgment`. */
  readonly applicable?: string | null;
  /** Whether `judgment` is true. */
  readonly holds?: boolean;
}

export interface CheckResult {
  /** The line on which the certificate starts. */
  readonly line: number;
  readonly name: string | null;
  readonly verdict: "valid" | "invalid" | "unreadable";
  readonly kind: "derivation" | "refutation" | null;
  /** The judgment that a derivation proves, or that a refutation denies. */
  readonly statement: string | null;
  /** Whether the statement is true. Only a valid verdict certifies this. */
  readonly holds: boolean | null;
  readonly steps: number;
  readonly errors: readonly CheckError[];
  /** Errors found but not listed. */
  readonly moreErrors: number;
}

export interface CheckOptions {
  readonly goal?: Judgment | undefined;
  readonly limits?: Limits;
}

export interface Outcome {
  readonly result: CheckResult;
  readonly certificate?: Certificate;
}

type Unplaced = Omit<CheckError, "pointer" | "line" | "column"> & {
  readonly path: Path;
  readonly offset?: (offsets: Offsets) => number;
};

function placed(entry: Entry, errors: readonly Unplaced[]): CheckError[] {
  if (errors.length === 0) return [];
  const offsets = locate(
    entry.text,
    errors.map(({ path }) => path),
  );
  return errors.map(({ path, offset = ({ value }) => value, ...rest }, i) => ({
    pointer: entry.pointer + pointerOf(path),
    ...placeOf(entry.text, offset(offsets[i] as Offsets), entry),
    ...rest,
  }));
}

function unreadable({ line }: Entry, errors: CheckError[], json?: unknown): Outcome {
  const given = (json as { name?: unknown } | null | undefined)?.name;
  const name = typeof given === "string" ? given : null;
  return {
    result: {
      line,
      name,
      verdict: "unreadable",
      kind: null,
      statement: null,
      holds: null,
      steps: 0,
      errors,
      moreErrors: 0,
    },
  };
}

const refusedAt = (entry: Entry, { line, column }: Place, code: string, message: string): Outcome =>
  unreadable(entry, [{ pointer: entry.pointer, line, column, rule: null, code, message }]);

function problemError(text: string, problem: Problem): Unplaced {
  const { atKey, ...worded } = wordProblem(problem);
  const { cause } = problem;
  const offset = ({ key, value }: Offsets): number => {
    if (cause.code === "duplicate-key") return cause.at;
    return cause.code === "syntax" ? offsetInString(text, value, cause.offset) : atKey ? key : value;
  };
  return { rule: null, ...worded, offset };
}

function goalErrors({ kind, goal: stated }: Certificate, goal: Judgment | undefined): Unplaced[] {
  if (goal === undefined || (kind === "derivation" && sameJudgment(goal, stated))) return [];
  const isRefutation = kind === "refutation";
  return [
    {
      path: [kind],
      rule: null,
      code: "goal-mismatch",
      message: isRefutation
        ? "the goal asks for a derivation, but this is a refutation."
        : `this derives another judgment than the goal: ${difference(goal, stated).join(", and ")}.`,
      expected: brief.judgment(goal),
      found: (isRefutation ? "a refutation of " : "") + brief.judgment(stated),
    },
  ];
}

function judge(entry: Entry, certificate: Certificate, { goal }: CheckOptions): CheckResult {
  const { kind, steps } = certificate;
  const verdict = verify(certificate);
  const wrong = E.isRight(verdict) ? [] : annotate(certificate).wrong;
  const shown = wrong.slice(0, MAX_ERRORS);
  const errors = placed(entry, [
    ...goalErrors(certificate, goal),
    ...shown.map((node) => ({ path: pathOf(node, kind), rule: node.rule ?? null, ...explain(node, kind) })),
  ]);
  return {
    line: entry.line,
    name: certificate.name ?? null,
    verdict: E.isRight(verdict) && errors.length === 0 ? "valid" : "invalid",
    kind,
    statement: printJudgment(certificate.goal),
    holds: E.isRight(verdict) ? verdict.right.holds : holds(certificate.goal),
    steps,
    errors,
    moreErrors: wrong.length - shown.length,
  };
}

export function checkEntry(entry: Entry, options: CheckOptions = {}): Outcome {
  const { text, failure } = entry;
  if (failure) return refusedAt(entry, entry, failure.code, failure.message);
  let json: unknown;
  try {
    json = parseJson(text);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return refusedAt(entry, placeOf(text, error.offset, entry), "json", `not JSON: ${error.message}`);
  }
  const duplicate = duplicateKey(text, json);
  const decoded = duplicate ? E.left([duplicate]) : decode(json, options.limits);
  if (E.isRight(decoded)) return { result: judge(entry, decoded.right, options), certificate: decoded.right };
  const errors = decoded.left.map((problem) => problemError(text, problem));
  return unreadable(entry, placed(entry, errors), json);
}
