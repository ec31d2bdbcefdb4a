// `JSON.parse` keeps the last of two equal keys, and another reader may keep the first.
// A certificate must mean one thing, so a duplicate key makes it unreadable.
import { scanJson } from "../notation/json.js";
import type { Problem } from "./problem.js";

function countKeys(root: unknown): number {
  let keys = 0;
  const stack = [root];
  const push = (value: unknown): unknown => typeof value === "object" && stack.push(value);
  while (stack.length > 0) {
    const value = stack.pop() as Record<string, unknown>;
    if (Array.isArray(value)) for (let i = 0; i < value.length; i++) push(value[i]);
    else {
      for (const key in value) {
        keys++;
        push(value[key]);
      }
    }
  }
  return keys;
}

function countColons(text: string): number {
  let colons = 0;
  for (let at = text.indexOf(":"); at >= 0; at = text.indexOf(":", at + 1)) colons++;
  return colons;
}

/** The first duplicate key in `text`, which parsed to `json`. */
export function duplicateKey(text: string, json: unknown): Problem | undefined {
  // Each key written has a colon. If there are no more colons than keys that survived, none was lost.
  if (typeof json !== "object" || countColons(text) === countKeys(json)) return undefined;
  let first: Problem | undefined;
  const seen: (Set<string> | undefined)[] = [];
  scanJson(text, (path, { key: at }) => {
    const key = path.at(-1);
    seen[path.length + 1] = undefined;
    if (typeof key !== "string") return;
    const siblings = seen[path.length] ?? new Set();
    if (siblings.has(key)) first ??= { path: [...path], cause: { code: "duplicate-key", at } };
    seen[path.length] = siblings.add(key);
  });
  return first;
}
