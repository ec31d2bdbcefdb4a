import { fold } from "../base/traverse.js";
import { scopeOf } from "./decide.js";
import { foldLam, type Lam, type Name } from "./term.js";

/** De Bruijn terms: a global keeps its name, and a bound variable counts binders from 0. */
export type LamDB =
  | LeafDB
  | { readonly kind: "AppDB"; readonly size: number; readonly fun: LamDB; readonly arg: LamDB }
  | { readonly kind: "AbsDB"; readonly size: number; readonly body: LamDB };

export type LeafDB =
  | { readonly kind: "VarDB"; readonly size: number; readonly name: Name }
  | { readonly kind: "RelDB"; readonly size: number; readonly index: number };

export const VarDB = (name: Name): LamDB => ({ kind: "VarDB", size: 1, name });
export const RelDB = (index: number): LamDB => ({ kind: "RelDB", size: 1, index });
export const AppDB = (fun: LamDB, arg: LamDB): LamDB => ({ kind: "AppDB", size: 1 + fun.size + arg.size, fun, arg });
export const AbsDB = (body: LamDB): LamDB => ({ kind: "AbsDB", size: 1 + body.size, body });

export const subtermsDB = (t: LamDB): readonly LamDB[] =>
  t.kind === "AppDB" ? [t.fun, t.arg] : t.kind === "AbsDB" ? [t.body] : [];

/** Replaces each variable, given the number of binders above it. */
export function mapLeaves(t: LamDB, replace: (leaf: LeafDB, depth: number) => LamDB): LamDB {
  let depth = 0;
  return fold<LamDB, LamDB>(
    t,
    (node) => {
      if (node.kind === "AbsDB") depth++;
      return subtermsDB(node);
    },
    (node, [first, second]) => {
      if (node.kind === "AppDB") return AppDB(first as LamDB, second as LamDB);
      if (node.kind !== "AbsDB") return replace(node, depth);
      depth--;
      return AbsDB(first as LamDB);
    },
  );
}

export function findVar(ctx: readonly Name[], n: number, x: Name): LamDB {
  const position = ctx.lastIndexOf(x);
  return position < 0 ? VarDB(x) : RelDB(n + ctx.length - 1 - position);
}

export function Lam2DB(ctx: readonly Name[], t: Lam): LamDB {
  const scope = scopeOf(ctx);
  return foldLam<LamDB>(t, {
    Var: ({ name }) => {
      const position = scope.find(name);
      return position === undefined ? VarDB(name) : RelDB(scope.depth - 1 - position);
    },
    App: (_, f, a) => AppDB(f, a),
    enter: ({ name }) => scope.enter(name, scope.depth),
    Abs: ({ name }, body) => {
      scope.leave(name);
      return AbsDB(body);
    },
  });
}

export const lift = (d: number, k: number, t: LamDB): LamDB =>
  mapLeaves(t, (leaf, depth) => (leaf.kind === "RelDB" && leaf.index >= k + depth ? RelDB(d + leaf.index) : leaf));

/** The paper lifts `u` by 1 at each binder; lifting it once, where it lands, gives the same term. */
export const substDBCtx = (u: LamDB, k: number, t: LamDB): LamDB =>
  mapLeaves(t, (leaf, depth) => {
    if (leaf.kind === "VarDB" || leaf.index < k + depth) return leaf;
    return leaf.index === k + depth ? lift(depth, 0, u) : RelDB(leaf.index - 1);
  });

/** Substitution for a global (section 11.1). No binder can capture a name, so nothing is renamed or lifted. */
export const substDB = (t: LamDB, x: Name, u: LamDB): LamDB =>
  mapLeaves(t, (leaf) => (leaf.kind === "VarDB" && leaf.name === x ? u : leaf));

/** The globals, left to right, with repeats. */
export function FVDB(t: LamDB): Name[] {
  const names: Name[] = [];
  mapLeaves(t, (leaf) => {
    if (leaf.kind === "VarDB") names.push(leaf.name);
    return leaf;
  });
  return names;
}

export function eqDB(left: LamDB, right: LamDB): boolean {
  const pairs = [left, right];
  while (pairs.length > 0) {
    const u = pairs.pop() as LamDB;
    const t = pairs.pop() as LamDB;
    if (t.kind === "AppDB" && u.kind === "AppDB") pairs.push(t.arg, u.arg, t.fun, u.fun);
    else if (t.kind === "AbsDB" && u.kind === "AbsDB") pairs.push(t.body, u.body);
    else if (t.kind === "VarDB" && u.kind === "VarDB" && t.name === u.name) continue;
    else if (!(t.kind === "RelDB" && u.kind === "RelDB" && t.index === u.index)) return false;
  }
  return true;
}

/** The detour's `decAlpha`, which decides `=αd`. */
export const decAlphaDB = (xs: readonly Name[], ys: readonly Name[], t: Lam, u: Lam): boolean =>
  eqDB(Lam2DB(xs, t), Lam2DB(ys, u));
