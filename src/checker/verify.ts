// The walk that decides every verdict. It stops at the first fault; src/explain finds and words the rest.
import * as E from "fp-ts/lib/Either.js";
import { type Judgment, sameJudgment } from "../lambda/judgment.js";
import type { Certificate, Derivation, Move, Refutation, Step } from "./certificate.js";
import { applyRule, onlyRule, type Reason } from "./rules.js";

export type Fault = Reason | "conclusion-mismatch" | "premise-count" | "no-such-premise" | "path-ends-early";

declare const checked: unique symbol;

/** A judgment with a checked derivation (`holds`) or refutation. Only `verify` makes one. */
export interface Checked {
  readonly judgment: Judgment;
  readonly holds: boolean;
  readonly [checked]: true;
}

/** What the premises of `step` must conclude, if the step is to conclude `judgment`. */
export function checkStep(step: Step, judgment: Judgment): E.Either<Fault, readonly Judgment[]> {
  const outcome = applyRule(step.rule, judgment);
  return E.isRight(outcome) && outcome.right.length !== step.premises.length ? E.left("premise-count") : outcome;
}

/** Where a move leads. As no other rule applies, `judgment` has no derivation unless that premise has one. */
export function checkMove({ rule, premise }: Move, judgment: Judgment): E.Either<Fault, Judgment> {
  const outcome = applyRule(rule, judgment);
  return E.isLeft(outcome) ? outcome : E.fromNullable<Fault>("no-such-premise")(outcome.right[premise]);
}

function derivationFault({ root, goal }: Derivation): Fault | undefined {
  const steps = [root];
  const required = [goal];
  for (let step = steps.pop(); step !== undefined; step = steps.pop()) {
    const judgment = required.pop() as Judgment;
    if (step.conclusion !== undefined && !sameJudgment(step.conclusion, judgment)) return "conclusion-mismatch";
    const premises = checkStep(step, judgment);
    if (E.isLeft(premises)) return premises.left;
    for (const premise of step.premises) steps.push(premise);
    for (const premise of premises.right) required.push(premise);
  }
  return undefined;
}

function refutationFault({ path, goal }: Refutation): Fault | undefined {
  let judgment = goal;
  for (const move of path) {
    const next = checkMove(move, judgment);
    if (E.isLeft(next)) return next.left;
    judgment = next.right;
  }
  return onlyRule(judgment) === undefined ? undefined : "path-ends-early";
}

export function verify(certificate: Certificate): E.Either<Fault, Checked> {
  const holds = certificate.kind === "derivation";
  const fault = holds ? derivationFault(certificate) : refutationFault(certificate);
  return fault === undefined ? E.right({ judgment: certificate.goal, holds } as Checked) : E.left(fault);
}
