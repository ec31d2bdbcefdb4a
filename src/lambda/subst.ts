import { renameBinders } from "./rename.js";
import { foldLam, keepAbs, keepApp, type Lam, type Name } from "./term.js";
import { freeSet } from "./variables.js";

/** Simple substitution, which may capture. `entered` sees each binder that it goes under. */
export const ssubst = (t: Lam, x: Name, u: Lam, entered?: (y: Name) => void): Lam =>
  foldLam<Lam>(t, {
    Var: (v) => (v.name === x ? u : v),
    App: keepApp,
    enter: (abs) => (abs.name === x ? abs : void entered?.(abs.name)),
    Abs: keepAbs,
  });

/** The `t'` of SubstExists: `t` with the binders renamed that `subst t x u` renames. */
export const substWitness = (t: Lam, x: Name, u: Lam): Lam => renameBinders(t, freeSet(u), x);

/** Capture-avoiding substitution. It renames every binder that is free in `u`, whether or not `x` occurs. */
export function subst(t: Lam, x: Name, u: Lam): Lam {
  let free: ReadonlySet<Name> | undefined;
  let clash = false;
  const simple = ssubst(t, x, u, (y) => {
    free ??= freeSet(u);
    clash ||= free.has(y);
  });
  return clash ? ssubst(substWitness(t, x, u), x, u) : simple;
}

/** An α-equivalent term with no binder in `xs`. */
export const vcRefresh = (t: Lam, xs: readonly Name[]): Lam => renameBinders(t, new Set(xs));

/** The free variables of `u` that `ssubst t x u` puts under a binder of their name. */
export function captured(t: Lam, x: Name, u: Lam): Name[] {
  const free = freeSet(u);
  const names = new Set<Name>();
  foldLam<boolean>(t, {
    Var: ({ name }) => name === x,
    App: (_, f, a) => f || a,
    enter: ({ name }) => (name === x ? false : undefined),
    Abs: ({ name }, hasX) => {
      if (hasX && free.has(name)) names.add(name);
      return hasX;
    },
  });
  return [...names];
}
