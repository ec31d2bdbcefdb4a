import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import fc from "fast-check";
import { toTree, vcRefresh } from "../../dist/index.js";
import { term } from "../support/arbitraries.js";
import { ROOT, run } from "../support/cli.js";
import { decAlpha } from "../support/paper.js";

test("the Python producer writes valid derivations and refutations", () => {
  const pairs = fc
    .sample(fc.tuple(term, term), { seed: 1, numRuns: 300 })
    .map(([t, u], i) => [t, i % 2 ? u : vcRefresh(t, ["x"])]);
  const input = pairs.map((pair) => JSON.stringify(pair.map(toTree))).join("\n");
  const { status, json } = run(["check", "-", "--json"], {
    input: execFileSync("python3", [`${ROOT}/examples/producer.py`], { input }),
  });
  assert.equal(status, 0);
  assert.deepEqual(
    json.map(({ kind }) => kind === "derivation"),
    pairs.map(([t, u]) => decAlpha([], [], t, u)),
  );
});

test("the Python adapter passes the audit", () => {
  const { status, json } = run(["audit", "--json", "--seed", "1", "--", "python3", `${ROOT}/examples/adapter.py`]);
  assert.deepEqual(
    [status, json.map(({ operation, tested }) => `${operation} ${tested}`)],
    [0, ["subst 2000", "alphaEq 2000", "freeVars 2000"]],
  );
});
