// `alphacert/audit`: the audit as one call, for a test suite.
import { randomInt } from "node:crypto";
import { InputError } from "../base/errors.js";
import { name } from "../library/calculus.js";
import { inProcess } from "./in-process.js";
import { inChild, type Program } from "./process.js";
import type { Implementation } from "./protocol.js";
import { type AuditResult, conduct, resultsOf, startAudit } from "./session.js";

export type { AuditResult, Implementation, Program };

export interface AuditOptions {
  /** By default a random one, which each result gives. */
  readonly seed?: number;
  /** Calls for each operation (default 2,000, or no bound with `time`). */
  readonly runs?: number;
  /** Seconds for the whole audit. */
  readonly time?: number;
  /** Seconds to wait for one answer (default 2). */
  readonly timeout?: number;
  /** The only names to use. */
  readonly names?: readonly string[];
  /** A folder in which faults are saved, and from which they are tried first. */
  readonly out?: string;
}

/**
 * Tests the operations that `target` offers, and gives a result for each. Functions run in this
 * process; a `module` or `command` runs in a child, where even exiting does no harm.
 */
export async function audit(target: Implementation | Program, options: AuditOptions = {}): Promise<AuditResult[]> {
  const { seed = randomInt(2 ** 31), runs, time, timeout, names, out } = options;
  for (const [key, value] of Object.entries({ runs, time, timeout }))
    if (value !== undefined && !(value > 0)) throw new InputError(`${key} must be positive`);
  const run = startAudit("", seed);
  const subject = "module" in target || "command" in target ? inChild(target) : inProcess(target);
  await conduct(run, subject, { runs, time, timeout, names: names?.map(name), dir: out, signal: undefined });
  return resultsOf(run);
}
