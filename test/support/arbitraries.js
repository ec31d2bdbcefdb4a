// Plain generators, independent of src/generators, and corruptions of certificates.
import fc from "fast-check";
import { RULE_NAMES } from "../../dist/checker/rules.js";
import { Abs, App, parseTerm, printTerm, prove, ssubst, Var, vcRefresh } from "../../dist/index.js";

/** ALPHACERT_SEED and ALPHACERT_SCALE make the property tests different, and longer or shorter. */
export const SEED = Number(process.env.ALPHACERT_SEED ?? 20261220);
export const scaled = (runs) => Math.ceil(runs * Number(process.env.ALPHACERT_SCALE ?? 1));

export const holdsFor = (runs, ...args) => fc.assert(fc.property(...args), { seed: SEED, numRuns: scaled(runs) });

export const name = fc.constantFrom("x", "y", "z", "z1", "z2");
export const oddName = fc.oneof(
  fc.constantFrom(
    "let",
    "in",
    "fun",
    "lambda",
    "VC",
    "λ",
    "aλ",
    "a",
    "α",
    "d",
    "va",
    "__proto__",
    "x′",
    "x₁",
    "1",
    "--",
    "é",
    '"',
    "\\",
    "\ud800",
    "a b",
  ),
  fc.string({ unit: "binary", minLength: 1, maxLength: 4 }).map((text) => text.normalize("NFC")),
);

export const termOver = (names) =>
  fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 6, depthSize: "large" },
      names.map(Var),
      fc.tuple(names, tie("term")).map(([x, t]) => Abs(x, t)),
      fc.tuple(tie("term"), tie("term")).map(([f, a]) => App(f, a)),
    ),
  })).term;

export const term = termOver(name);
export const context = fc.array(name, { maxLength: 3 });

/** Judgments of all four forms, of which about half are true. */
export const judgmentOver = (names) => {
  const [t, xs] = [termOver(names), fc.array(names, { maxLength: 3 })];
  const raw = fc.record({ t, u: t, v: t, xs, ys: xs, x: names, y: names, how: fc.nat(3) });
  return fc.oneof(
    raw.map(({ xs, ys, x, y, how }) => ({ judgment: "VarAlpha", xs, ys: how ? ys : xs, x, y: how > 1 ? y : x })),
    raw.map(({ xs, ys, t, u, x, y, how }) => ({
      judgment: "Alpha",
      xs,
      ys: how > 1 ? xs : ys,
      t,
      u: how ? vcRefresh(t, [x, y]) : u,
    })),
    raw.map(({ t, x, u, v, how }) => ({ judgment: "Subst", t, x, u, v: how ? ssubst(t, x, u) : v })),
    raw.map(({ xs, t }) => ({ judgment: "VC", xs, t })),
  );
};

export const judgment = judgmentOver(name);

export const certificateOver = (names) =>
  fc
    .tuple(judgmentOver(names), fc.boolean(), fc.constantFrom("text", "text", "tree"))
    .map(([goal, compact, terms]) => JSON.parse(prove(goal, { compact, terms }).certificate));

export const certificate = certificateOver(name);

/** Every [holder, key] in a JSON value. */
export function slotsOf(json, slots = []) {
  for (const key of typeof json === "object" && json !== null ? Object.keys(json) : []) {
    slots.push([json, key]);
    slotsOf(json[key], slots);
  }
  return slots;
}

const NAMES = ["x", "y", "z", "z1"];

function corruptSlot(holder, key, n) {
  const value = holder[key];
  const pick = (items) => items[n % items.length];
  if (key === "rule") holder[key] = pick(RULE_NAMES);
  else if (key === "premise") holder[key] = pick([0, 1, 2]);
  else if (["premises", "path", "xs", "ys"].includes(key))
    holder[key] = pick([value.slice(1), value.slice(0, -1), value.toReversed(), [...value, ...value.slice(-1)]]);
  else if (typeof value !== "string" || key === "format" || key === "judgment") return;
  else if (["t", "u", "v"].includes(key)) {
    const words = printTerm(parseTerm(value)).split(/([a-z]\d*)/);
    words[(2 * (n >> 2) + 1) % (words.length - 1)] = pick(NAMES);
    holder[key] = words.join("");
  } else holder[key] = pick(NAMES);
}

/** A certificate with up to `most` changes. It stays well-formed, and is sometimes still valid. */
export const corruptedBy = (most, certificates = certificate) =>
  fc
    .tuple(certificates, fc.array(fc.noBias(fc.tuple(fc.nat(), fc.nat())), { minLength: 1, maxLength: most }))
    .map(([original, edits]) => {
      const json = structuredClone(original);
      for (const [where, how] of edits) {
        const slots = slotsOf(json).filter(
          ([holder, key]) =>
            !/format|judgment/.test(key) && (typeof holder[key] !== "object" || /premises|path|[xy]s/.test(key)),
        );
        corruptSlot(...slots[where % slots.length], how);
      }
      return json;
    });
