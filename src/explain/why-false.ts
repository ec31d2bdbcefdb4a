import type { Refutation } from "../checker/certificate.js";
import { onlyRule } from "../checker/rules.js";
import type { Judgment, Subst } from "../lambda/judgment.js";
import { ssubst } from "../lambda/subst.js";
import type { Name } from "../lambda/term.js";
import { freeSet } from "../lambda/variables.js";
import { brief } from "../notation/print.js";
import { whyStuck } from "./reasons.js";

/** A binder that leaves t[x→u] without any result. */
function capturer({ t, x, u }: Subst): Name | undefined {
  let found: Name | undefined;
  ssubst(t, x, u, (y) => {
    if (freeSet(u).has(y)) found ??= y;
  });
  return found;
}

/** What a valid refutation shows, in words. */
export function whyFalse({ goal, path }: Refutation): string {
  const end = path.reduce((judgment, { premise }) => onlyRule(judgment)?.premises[premise] as Judgment, goal);
  const { reason, cause } = whyStuck(end);
  const text = `No rule gives ${brief.judgment(end)}: ${cause}.`;
  const y = goal.judgment === "Subst" ? capturer(goal) : undefined;
  if (y === undefined) return text;
  const also =
    reason === "capture"
      ? ""
      : ` Nor is any other result right: the binder ${brief.name(y)} is free in u, so it would capture.`;
  return `${text}${also} Subst never renames; "alphacert subst --certify" renames first and certifies both steps.`;
}
