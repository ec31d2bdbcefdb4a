// The result of `check`, for a person.
import { counted, quoted, visible } from "../base/text.js";
import type { CheckError, CheckResult } from "../explain/check.js";
import type { Paint } from "./paint.js";

/** Keeps both ends of a long text. */
export function shorten(text: string, most: number): string {
  if (text.length <= most) return text;
  const left = `[${counted(text.length - most, "character")} left out]`;
  return visible(`${text.slice(0, most / 2)} …${left}… ${text.slice(-most / 2)}`);
}

function errorLines(source: string, error: CheckError, paint: Paint): string[] {
  const { line, column, rule, code, pointer, message, judgment, expected, found } = error;
  const where = [rule, pointer && `at ${shorten(visible(pointer), 160)}`].filter(Boolean).join(" ");
  const details = Object.entries({ judgment: judgment === found ? undefined : judgment, expected, found });
  return [
    `  ${paint.bold(`${source}:${line}:${column}`)}: ${where}${where && " "}${paint.dim(`[${code}]`)}`,
    ...details.flatMap(([label, text]) => (text === undefined ? [] : [`    ${paint.dim(label.padEnd(8))}  ${text}`])),
    `    ${message}`,
  ];
}

/** What a result says about its statement. */
export function claimOf({ verdict, kind, holds, steps }: CheckResult): string {
  const size = counted(steps, "step");
  if (verdict === "valid")
    return kind === "derivation" ? `proves, in ${size}` : `a refutation, in ${size}; this judgment does NOT hold`;
  return `${kind === "derivation" ? "claims" : "claims to refute"} (${holds ? "a true" : "a false"} judgment)`;
}

export function showVerdict(file: string, result: CheckResult, paint: Paint): string {
  const { verdict, name, statement, errors, moreErrors } = result;
  const source = visible(file);
  const colour = verdict === "valid" ? paint.good : verdict === "invalid" ? paint.bad : paint.warn;
  let text = `${colour(verdict)}  ${source}:${result.line}${name === null ? "" : `  ${quoted(name)}`}\n`;
  if (statement !== null) text += `  ${claimOf(result)}:  ${shorten(statement, 2000)}\n`;
  for (const error of errors) text += `${errorLines(source, error, paint).join("\n")}\n`;
  return moreErrors > 0 ? `${text}  and ${counted(moreErrors, "more wrong step")}\n` : text;
}
