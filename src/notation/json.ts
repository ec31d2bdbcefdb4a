// `JSON.parse` builds the values. This scanner does what it cannot: say where and why a text is
// not JSON, see a duplicate key, and find the place of a value. It does not recurse.
import { ParseError } from "../base/errors.js";
import { quoted } from "../base/text.js";
import { hintFor } from "./cursor.js";

export type Path = readonly (string | number)[];

export const pointerOf = (path: Path): string =>
  path.map((key) => `/${String(key).replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");

/** Where a value starts, and where its key does (the same place, in an array or at the top). */
export interface Offsets {
  readonly key: number;
  readonly value: number;
}

const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const CUT_OFF = "the text ends before the JSON does; was it cut off?";

function matchAt(pattern: RegExp, text: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/** JSON allows no no-break space between tokens, but text pasted from a page has them. */
const isSpace = (c: number): boolean => c === 32 || c === 10 || c === 13 || c === 9 || c === 0xa0 || c === 0x202f;

function skipSpace(text: string, from: number): number {
  let at = from;
  while (isSpace(text.charCodeAt(at))) at++;
  return at;
}

function withPlainSpaces(text: string): string {
  let plain = "";
  for (let at = 0; at < text.length; ) {
    const quote = text.indexOf('"', at);
    const [from, to] = quote < 0 ? [text.length, text.length] : [quote, skipString(text, quote)];
    plain += text.slice(at, from).replace(/[\u00a0\u202f]/g, " ") + text.slice(from, to);
    at = to;
  }
  return plain;
}

function fail(text: string, at: number, expected: string): never {
  const isLastWord = at > text.length - 6 && /^(t|tr|tru|f|fa|fal|fals|n|nu|nul|-)?$/.test(text.slice(at));
  if (isLastWord) throw new ParseError(CUT_OFF, text.trimEnd().length);
  const char = String.fromCodePoint(text.codePointAt(at) as number);
  const hint =
    char === "'" ? "; JSON strings take double quotes" : char === "/" ? "; JSON has no comments" : hintFor(char);
  throw new ParseError(`expected ${expected}, found ${quoted(char)}${hint}`, at);
}

function skipString(text: string, from: number): number {
  for (let at = from + 1; at < text.length; ) {
    const code = text.charCodeAt(at);
    if (code === 34) return at + 1;
    if (code < 32) {
      if (skipSpace(text, at) === text.length) break;
      const curly = /[“”]/.test(text.slice(from, at)) ? hintFor("”") : "";
      throw new ParseError(
        `a string cannot hold a line break or other control character; is a quote missing?${curly}`,
        at,
      );
    }
    const next = code === 92 ? matchAt(ESCAPE, text, at) : at + 1;
    if (next === undefined && /^\\(u[\da-fA-F]*)?$/.test(text.slice(at, at + 6)) && at + 6 > text.length) break;
    if (next === undefined)
      throw new ParseError("a backslash in a JSON string must be doubled: write \\\\x. x, or λx. x", at);
    at = next;
  }
  return fail(text, text.length, "");
}

/** Calls `visit` at each value, in order, or throws a ParseError. `path` is reused between calls. */
export function scanJson(text: string, visit: (path: Path, offsets: Offsets) => void): void {
  const path: (string | number)[] = [];
  let at = skipSpace(text, 0);
  for (;;) {
    const key = at;
    if (typeof path.at(-1) === "string") {
      if (text[at] !== '"') fail(text, at, "a key in double quotes");
      at = skipString(text, at);
      const raw = text.slice(key + 1, at - 1);
      path[path.length - 1] = raw.includes("\\") ? JSON.parse(`"${raw}"`) : raw;
      at = skipSpace(text, at);
      if (text[at] !== ":") fail(text, at, '":" after the key');
      at = skipSpace(text, at + 1);
    }
    visit(path, { key, value: at });
    const first = text[at];
    if (first === "{" || first === "[") {
      at = skipSpace(text, at + 1);
      if (text[at] !== (first === "{" ? "}" : "]")) {
        path.push(first === "{" ? "" : 0);
        continue;
      }
      at++;
    } else at = first === '"' ? skipString(text, at) : (matchAt(LITERAL, text, at) ?? fail(text, at, "a JSON value"));
    for (;;) {
      at = skipSpace(text, at);
      const last = path.at(-1);
      if (last === undefined && at < text.length) fail(text, at, "nothing after the JSON value");
      if (last === undefined) return;
      const closer = typeof last === "string" ? "}" : "]";
      if (text[at] === ",") {
        const comma = at;
        at = skipSpace(text, at + 1);
        if (text[at] === closer) throw new ParseError(`JSON allows no trailing comma before "${closer}"`, comma);
        if (typeof last === "number") path[path.length - 1] = last + 1;
        break;
      }
      if (text[at] !== closer) fail(text, at, `"," or "${closer}"`);
      path.pop();
      at++;
    }
  }
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    scanJson(text, () => {});
    return JSON.parse(withPlainSpaces(text));
  }
}

interface Wanted {
  offsets?: Offsets;
  readonly below: Map<string | number, Wanted>;
}

/** Finds all of `paths` in one pass. A path that is not there gets the nearest value above it. */
export function locate(text: string, paths: readonly Path[]): Offsets[] {
  const root: Wanted = { below: new Map() };
  const child = (node: Wanted, key: string | number): Wanted =>
    node.below.get(key) ?? (node.below.set(key, { below: new Map() }).get(key) as Wanted);
  for (const path of paths) path.reduce(child, root);
  const trail: (Wanted | undefined)[] = [];
  scanJson(text, (path, offsets) => {
    const node = path.length === 0 ? root : trail[path.length - 1]?.below.get(path.at(-1) as string | number);
    trail[path.length] = node;
    if (node !== undefined) node.offsets = offsets;
  });
  const nearest = (node: Wanted, key: string | number): Wanted => {
    const next = node.below.get(key);
    return next?.offsets === undefined ? { offsets: node.offsets as Offsets, below: new Map() } : next;
  };
  return paths.map((path) => path.reduce(nearest, root).offsets as Offsets);
}

/** Turns an offset within the value of the JSON string at `start` into an offset within `text`. */
export function offsetInString(text: string, start: number, offset: number): number {
  let at = start + 1;
  for (let i = 0; i < offset; i++) at += text[at] !== "\\" ? 1 : text[at + 1] === "u" ? 6 : 2;
  return at;
}
