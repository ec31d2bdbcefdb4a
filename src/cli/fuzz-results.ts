import { certificatesPath } from "../fuzz/corpus.js";
import { type FuzzRun, isAsExpected, resultOf } from "../fuzz/run.js";
import { INCOMPLETE } from "../render/assess.js";
import { type Locator, runText } from "../render/run-text.js";
import { EXIT, jsonLine, note, paint, raiseStatus, write } from "./io.js";

export const locator =
  (dir: string): Locator =>
  (claim, values) =>
    certificatesPath(dir, { claim, values });

/** Prints a run of `fuzz` or `merge`, and sets the exit status. */
export async function showRun(run: FuzzRun, dir: string, json: boolean | undefined): Promise<void> {
  if (!run.claims.every((record) => isAsExpected(record, run))) raiseStatus(EXIT.failed);
  if (json && !run.complete) note(INCOMPLETE);
  await write(
    json
      ? run.claims.map((record) => jsonLine(resultOf(record, run))).join("")
      : runText(run, dir, locator(dir), paint()),
  );
}
