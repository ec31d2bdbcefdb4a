// Everything that a claim can mention, with its sorts and its meaning.
import { contextOf } from "../lambda/context.js";
import * as db from "../lambda/debruijn.js";
import { decAlpha, decVarAlpha } from "../lambda/decide.js";
import { fresh } from "../lambda/fresh.js";
import { Alpha, type Judgment, Subst, VarAlpha, VC } from "../lambda/judgment.js";
import { ssubst, subst, substWitness, vcRefresh } from "../lambda/subst.js";
import { Abs, App, height, type Lam, type Name, Var } from "../lambda/term.js";
import { FV, Vars } from "../lambda/variables.js";
import { type Sort, sameValue, type Value, type ValueOf } from "./values.js";

export interface Operator {
  /** "any" parameters share one sort. */
  readonly params: readonly (Sort | "formula" | "any")[];
  readonly result: Sort | "formula";
  readonly apply: (...args: never[]) => Value;
}

type Args<P extends readonly Sort[]> = { [I in keyof P]: ValueOf[P[I]] };

const fn = <const P extends readonly Sort[], R extends Sort>(
  params: P,
  result: R,
  apply: (...args: Args<P>) => ValueOf[R],
): Operator => ({ params, result, apply }) as unknown as Operator;

const relation = <const P extends readonly Sort[]>(params: P, apply: (...args: Args<P>) => boolean): Operator => ({
  ...fn(params, "boolean", apply),
  result: "formula",
});

const connective = (apply: (a: boolean, b: boolean) => boolean): Operator => ({
  params: ["formula", "formula"],
  result: "formula",
  apply,
});

/** Written before their arguments. */
export const FUNCTIONS = {
  Var: fn(["name"], "term", Var),
  App: fn(["term", "term"], "term", App),
  Abs: fn(["name", "term"], "term", Abs),
  FV: fn(["term"], "context", FV),
  Vars: fn(["term"], "context", Vars),
  height: fn(["term"], "number", height),
  fresh: fn(["context"], "name", fresh),
  ssubst: fn(["term", "name", "term"], "term", ssubst),
  subst: fn(["term", "name", "term"], "term", subst),
  substWitness: fn(["term", "name", "term"], "term", substWitness),
  vcRefresh: fn(["term", "context"], "term", vcRefresh),
  decVarAlpha: fn(["context", "context", "name", "name"], "boolean", decVarAlpha),
  decAlpha: fn(["context", "context", "term", "term"], "boolean", decAlpha),
  decAlphaDB: fn(["context", "context", "term", "term"], "boolean", db.decAlphaDB),
  VarDB: fn(["name"], "db", db.VarDB),
  RelDB: fn(["number"], "db", db.RelDB),
  AppDB: fn(["db", "db"], "db", db.AppDB),
  AbsDB: fn(["db"], "db", db.AbsDB),
  FVDB: fn(["db"], "context", db.FVDB),
  findVar: fn(["context", "number", "name"], "db", db.findVar),
  Lam2DB: fn(["context", "term"], "db", db.Lam2DB),
  lift: fn(["number", "number", "db"], "db", db.lift),
  substDBCtx: fn(["db", "number", "db"], "db", db.substDBCtx),
  substDB: fn(["db", "name", "db"], "db", db.substDB),
  eqDB: fn(["db", "db"], "boolean", db.eqDB),
  length: fn(["context"], "number", (xs) => xs.length),
  S: fn(["number"], "number", (n) => n + 1),
  max: fn(["number", "number"], "number", Math.max),
  negb: fn(["boolean"], "boolean", (b) => !b),
  eqvb: fn(["name", "name"], "boolean", (x, y) => x === y),
  in_list: fn(["name", "context"], "boolean", (x, xs) => xs.includes(x)),
};

function without(xs: readonly Name[], ys: readonly Name[]): Name[] {
  const removed = new Set(ys);
  return xs.filter((x) => !removed.has(x));
}

const SYMBOLS = {
  "++": fn(["context", "context"], "context", (xs, ys) =>
    xs.length === 0 ? ys : ys.length === 0 ? xs : [...xs, ...ys],
  ),
  ":<": fn(["context", "name"], "context", (xs, x) => [...xs, x]),
  "--": fn(["context", "context"], "context", without),
  "+": fn(["number", "number"], "number", (m, n) => m + n),
  "-": fn(["number", "number"], "number", (m, n) => Math.max(0, m - n)),
  "&&": fn(["boolean", "boolean"], "boolean", (a, b) => a && b),
  "||": fn(["boolean", "boolean"], "boolean", (a, b) => a || b),
  "<?": fn(["number", "number"], "boolean", (m, n) => m < n),
  "=?": fn(["number", "number"], "boolean", (m, n) => m === n),
  "=": { params: ["any", "any"], result: "formula", apply: sameValue } as Operator,
  "<": relation(["number", "number"], (m, n) => m < n),
  "≤": relation(["number", "number"], (m, n) => m <= n),
  "∈": relation(["name", "context"], (x, xs) => xs.includes(x)),
  "⊆": relation(["context", "context"], (xs, ys) => without(xs, ys).length === 0),
  "=αd": relation(["context", "context", "term", "term"], db.decAlphaDB),
  "~": { params: ["formula"], result: "formula", apply: (a: boolean) => !a } as Operator,
  "/\\": connective((a, b) => a && b),
  "\\/": connective((a, b) => a || b),
  "->": connective((a, b) => !a || b),
  "<->": connective((a, b) => a === b),
};

export const OPERATORS = { ...FUNCTIONS, ...SYMBOLS };

type Names = readonly Name[];

/** These have no function: a certificate decides them. Arguments are in the order of the paper's Rocq. */
export const JUDGMENTS = {
  VarAlpha: {
    params: ["context", "context", "name", "name"],
    build: (xs: Names, ys: Names, x: Name, y: Name): Judgment => VarAlpha(contextOf(xs), contextOf(ys), x, y),
  },
  Alpha: {
    params: ["context", "context", "term", "term"],
    build: (xs: Names, ys: Names, t: Lam, u: Lam): Judgment => Alpha(contextOf(xs), contextOf(ys), t, u),
  },
  Subst: {
    params: ["name", "term", "term", "term"],
    build: (x: Name, u: Lam, t: Lam, v: Lam): Judgment => Subst(t, x, u, v),
  },
  VC: { params: ["context", "term"], build: (xs: Names, t: Lam): Judgment => VC(contextOf(xs), t) },
} as const;

export type Computed = keyof typeof OPERATORS;
export type Op = Computed | keyof typeof JUDGMENTS;

export const isJudgment = (op: string): op is keyof typeof JUDGMENTS =>
  op === "Alpha" || op === "Subst" || op === "VC" || op === "VarAlpha";

export const signatureOf = (op: Op): Pick<Operator, "params" | "result"> =>
  isJudgment(op) ? { params: JUDGMENTS[op].params, result: "formula" } : OPERATORS[op];
