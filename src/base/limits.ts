import { InputError } from "./errors.js";

/** Every limit, with the flag that raises it. docs/limits.md repeats this table, and a test compares them. */
export const LIMITS = {
  size: { flag: "--max-size", value: 128_000_000, unit: "bytes in a certificate or other input" },
  proofSteps: { flag: "--max-proof-steps", value: 5_000_000, unit: "steps in a certificate" },
  output: { flag: "--max-output", value: 128_000_000, unit: "characters in a result" },
  steps: { flag: "--max-steps", value: 1_000_000, unit: "β-steps in a reduction" },
  nodes: { flag: "--max-nodes", value: 5_000_000, unit: "nodes in a computed term" },
  work: { flag: "--max-work", value: 200_000_000, unit: "nodes visited in a reduction" },
  claim: { flag: "--max-claim", value: 2_000, unit: "tokens in a claim" },
  cases: { flag: "--max-cases", value: 20_000_000, unit: "cases of a claim in an exhaustive run" },
} as const;

export type Limit = keyof typeof LIMITS;

/** The limits to change; the others keep their defaults. */
export type Limits = Readonly<Partial<Record<Limit, number>>>;

export const limitOf = (limits: Limits, limit: Limit): number => limits[limit] ?? LIMITS[limit].value;

export class LimitError extends InputError {
  override name = "LimitError";
  readonly limit: Limit;

  constructor(limits: Limits, limit: Limit, advice = "") {
    const { flag, unit } = LIMITS[limit];
    super(
      `over the limit of ${limitOf(limits, limit).toLocaleString("en-US")} ${unit}; ${advice}raise it with ${flag}`,
    );
    this.limit = limit;
  }
}

export function enforce(limits: Limits, limit: Limit, amount: number, advice?: string): void {
  if (amount > limitOf(limits, limit)) throw new LimitError(limits, limit, advice);
}

/** Errors listed for one certificate; the rest are only counted. */
export const MAX_ERRORS = 20;
