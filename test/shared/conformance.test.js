import assert from "node:assert/strict";
import { test } from "node:test";
import { printTerm, Vars, vcRefresh } from "../../dist/index.js";
import { run } from "../support/cli.js";
import { LAM_FILES, SHARED, termsIn } from "../support/shared.js";

for (const [verdict, count] of [
  ["valid", 840],
  ["invalid", 660],
]) {
  test(`all ${count} certificates of ${verdict}.jsonl are ${verdict}`, () => {
    const { json } = run(["check", `${SHARED}/conformance/${verdict}.jsonl`, "--json"]);
    assert.deepEqual(
      json.map((result) => result.verdict),
      Array(count).fill(verdict),
    );
  });
}

test("every term of lambda-n-ways is proved equal to a renamed copy", async () => {
  const terms = (await Promise.all(LAM_FILES.map(termsIn))).flat();
  const input = terms.map((t) => `${printTerm(t)} =α ${printTerm(vcRefresh(t, Vars(t)))}`).join("\n");
  const proved = run(["prove", "--file", "-"], { input });
  const { status, json } = run(["check", "-", "--json"], { input: proved.stdout });
  assert.deepEqual([proved.status, status, json.length], [0, 0, terms.length]);
  assert.ok(terms.length > 600);
});
