// The pieces of work that a worker is sent.
import type { Limits } from "../base/limits.js";
import type { Assignment, Claim } from "../claims/claim.js";
import { parseValue } from "../claims/values.js";
import { casesOf, type Shape, spaceOf } from "../generators/enumerate.js";
import { counterexampleOf } from "./counterexample.js";
import { type Necessity, necessityOf } from "./necessity.js";
import type { Meter, Sample } from "./profiler.js";
import { type Findings, type Numbered, Trial } from "./trial.js";
import { tycheListener } from "./tyche.js";

export type Work =
  | { readonly kind: "replay"; readonly stored: readonly Assignment[] }
  | { readonly kind: "random"; readonly from: number; readonly to: number; readonly step: number }
  | { readonly kind: "exhaustive"; readonly shapes: readonly (readonly [index: number, shape: Shape])[] }
  | { readonly kind: "necessity"; readonly hypothesis: number; readonly runs: number };

export interface Task {
  readonly claim: Claim;
  readonly work: Work;
  readonly seed: number;
  readonly limits: Limits;
  /** When to stop, in milliseconds of Unix time. */
  readonly deadline: number;
  /** False once an earlier case is known to fail. */
  readonly wantCounterexample: boolean;
  /** The start of the run in Unix time, if Tyche's lines are wanted. */
  readonly tyche: number | undefined;
  readonly measure: boolean;
}

export interface Result extends Partial<Findings> {
  readonly necessity?: Necessity;
  readonly tyche?: string;
  readonly sample?: Sample | undefined;
}

const trials = new Map<string, Trial>();

function* enumerated(trial: Trial, shapes: readonly (readonly [number, Shape])[]): Generator<Numbered> {
  const space = spaceOf(trial.claim);
  for (const [index, shape] of shapes) for (const values of casesOf(shape, space, trial.using)) yield [index, values];
}

function* during<A>(goOn: () => boolean, items: Iterable<A>): Generator<A> {
  for (const item of items) {
    yield item;
    if (!goOn()) return;
  }
}

/** The most cases of one task that run under the coverage meter. */
const METERED = 500;

export function perform(
  { claim, work, seed, limits, deadline, wantCounterexample, tyche, measure }: Task,
  meter?: Meter,
): Result {
  const goOn = (): boolean => Date.now() < deadline;
  if (work.kind === "necessity")
    return { necessity: necessityOf(claim, work.hypothesis, seed, work.runs, limits, goOn) };
  const trial = trials.get(claim.id) ?? new Trial(claim, limits);
  trials.set(claim.id, trial);
  if (work.kind === "replay") {
    const cases = work.stored.map((assignment) =>
      claim.variables.map(({ name, sort }) => parseValue(sort, assignment[name] as string)),
    );
    const failing = cases.find((values) => trial.fails(values));
    return { counterexample: failing ? counterexampleOf(claim, failing, null, limits) : null };
  }
  const cases =
    work.kind === "random"
      ? during(goOn, trial.random(seed, work.from, work.to, work.step))
      : enumerated(trial, work.shapes);
  const lines: string[] = [];
  const metered: Numbered[1][] = [];
  const toTyche = tyche === undefined ? undefined : tycheListener(claim, trial.observer.possible, tyche, lines);
  const findings = trial.run(cases, wantCounterexample, (values, ...rest) => {
    toTyche?.(values, ...rest);
    if (measure && metered.length < METERED) metered.push(values);
  });
  // Judged once more under the meter, so that drawing and counting them is not credited to the claim.
  const sample = measure ? meter?.(() => metered.map((values) => trial.fails(values))) : undefined;
  return { ...findings, tyche: lines.join(""), sample };
}
