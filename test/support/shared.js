import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { statementsOf } from "../../dist/files/statements.js";
import { parseTerm } from "../../dist/index.js";
import { ROOT } from "./cli.js";

export const SHARED = process.env.ALPHACERT_SHARED ?? join(ROOT, "../shared");
assert.ok(existsSync(SHARED), `this suite needs the outside corpora in ${SHARED}; set ALPHACERT_SHARED`);

export const lamFile = (name) => join(SHARED, "lambda-n-ways", name);
export const LAM_FILES = readdirSync(lamFile("")).filter((name) => name.endsWith(".lam"));

export async function termsIn(name) {
  const terms = [];
  for await (const statement of statementsOf(lamFile(name), {}, parseTerm)) {
    if (statement instanceof Error) throw statement;
    terms.push(statement.value);
  }
  return terms;
}
