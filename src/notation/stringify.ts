import { LimitError, type Limits, limitOf } from "../base/limits.js";
import { emit } from "../base/traverse.js";

const piece = (value: unknown): string | object =>
  typeof value === "object" && value !== null
    ? value
    : typeof value === "bigint"
      ? String(value)
      : (JSON.stringify(value) ?? "null");

/** `JSON.stringify` for plain data of any depth. A value that holds itself runs into the limit on size. */
export function stringify(value: unknown, limits: Limits = {}): string {
  const members = (node: object): (string | object)[] => {
    const parts: (string | object)[] = [];
    if (Array.isArray(node)) for (const item of node) parts.push(",", piece(item));
    else
      for (const [key, item] of Object.entries(node))
        if (item !== undefined) parts.push(",", `${JSON.stringify(key)}:`, piece(item));
    // The opening bracket takes the place of the first comma.
    parts[0] = Array.isArray(node) ? "[" : "{";
    parts.push(Array.isArray(node) ? "]" : "}");
    return parts;
  };
  const root = piece(value);
  try {
    return typeof root === "string" ? root : emit(root, members, { output: limitOf(limits, "size") });
  } catch (error) {
    throw error instanceof LimitError ? new LimitError(limits, "size") : error;
  }
}
