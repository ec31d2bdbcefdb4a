// Options, signals and progress for fuzz and audit.
import { randomInt } from "node:crypto";
import { constants } from "node:os";
import { type Command, InvalidArgumentError } from "commander";
import { raiseStatus } from "./io.js";
import { wholeNumber } from "./options.js";

export interface RunFlags {
  readonly seed?: number;
  readonly runs?: number;
  readonly time?: number;
  readonly out?: string;
  readonly json?: boolean;
}

const SECONDS: Record<string, number> = { ms: 0.001, s: 1, m: 60, h: 3600 };

export function duration(text: string): number {
  const [, amount, unit = ""] = /^(\d{1,9}(?:\.\d+)?)(ms|s|m|h)$/.exec(text) ?? [];
  const seconds = Number(amount) * (SECONDS[unit] as number);
  if (seconds > 0) return seconds;
  throw new InvalidArgumentError("Expected a time such as 30s, 10m or 2h.");
}

export const addRunFlags = (command: Command, each: string, runs: number): Command =>
  command
    .option(
      "--seed <n>",
      "makes the run repeatable (default: a random one, which is printed)",
      wholeNumber(Number.MIN_SAFE_INTEGER),
    )
    .option("--runs <n>", `cases for each ${each} (default: ${runs}, or no bound with --time)`, wholeNumber(1))
    .option("--time <time>", "time for the whole run, such as 30s, 10m or 2h", duration)
    .option("--out <dir>", `the folder of the run and its corpus (default: reports/${command.name()})`)
    .option("--json", `print one line of JSON for each ${each}`);

export const seedOf = ({ seed }: RunFlags): number => seed ?? randomInt(2 ** 31);

/** The first Ctrl-C or SIGTERM asks the run to stop and save; a second ends the process at once. */
export function stopOnSignals(): AbortSignal {
  const controller = new AbortController();
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(name, () => {
      raiseStatus(128 + constants.signals[name]);
      if (controller.signal.aborted) process.exit();
      controller.abort();
    });
  }
  return controller.signal;
}

/** Calls `action` at most once in `milliseconds`. */
export function throttled<A extends unknown[]>(
  milliseconds: number,
  action: (...args: A) => void,
): (...args: A) => void {
  let last = Date.now();
  return (...args) => {
    if (Date.now() - last < milliseconds) return;
    action(...args);
    last = Date.now();
  };
}

export interface ProgressBar {
  readonly show: (fraction: number, label: () => string) => void;
  readonly clear: () => void;
}

/** Drawn on stderr, and only on a terminal. */
export function progressBar(): ProgressBar {
  const draw = (text: string): unknown =>
    process.stderr.isTTY && process.stderr.write(`\r${text.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  return {
    show: throttled(100, (fraction, label) => {
      const share = Math.min(1, fraction);
      draw(`[${"#".repeat(Math.round(30 * share)).padEnd(30, "-")}] ${Math.floor(100 * share)}%  ${label()}`);
    }),
    clear: () => draw(""),
  };
}
