import type { Judgment } from "../lambda/judgment.js";
import type { RuleName } from "./rules.js";

export const FORMAT = "alphacert/1";

export interface Step {
  readonly rule: RuleName;
  /** As stated, if it is. */
  readonly conclusion: Judgment | undefined;
  readonly premises: readonly Step[];
  readonly note: string | undefined;
}

export interface Move {
  readonly rule: RuleName;
  readonly premise: number;
}

interface Claimed {
  readonly name: string | undefined;
  /** The root's conclusion, or the judgment refuted. */
  readonly goal: Judgment;
  /** The number of steps, or of entries in the path. */
  readonly steps: number;
}

export interface Derivation extends Claimed {
  readonly kind: "derivation";
  readonly root: Step;
}

export interface Refutation extends Claimed {
  readonly kind: "refutation";
  readonly path: readonly Move[];
}

/** Well-formed, and not yet checked. */
export type Certificate = Derivation | Refutation;
