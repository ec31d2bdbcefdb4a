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
    const isArray = Array.isArray(node);
    const parts = isArray
      ? Array.from(node, (item, i) => [i === 0 ? "" : ",", piece(item)])
      : Object.entries(node)
          .filter(([, item]) => item !== undefined)
          .map(([key, item], i) => [`${i === 0 ? "" : ","}${JSON.stringify(key)}:`, piece(item)]);
    return [isArray ? "[" : "{", ...parts.flat(), isArray ? "]" : "}"];
  };
  const root = piece(value);
  try {
    return typeof root === "string" ? root : emit(root, members, { output: limitOf(limits, "size") });
  } catch (error) {
    throw error instanceof LimitError ? new LimitError(limits, "size") : error;
  }
}
