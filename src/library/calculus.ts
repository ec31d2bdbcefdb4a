// The paper's functions for other programs. Names from outside are checked and put in NFC here.
import { InputError } from "../base/errors.js";
import * as db from "../lambda/debruijn.js";
import * as decide from "../lambda/decide.js";
import { fresh as freshName } from "../lambda/fresh.js";
import * as substitution from "../lambda/subst.js";
import type { Lam, Name } from "../lambda/term.js";
import * as term from "../lambda/term.js";
import { nfc } from "../notation/names.js";

type Names = readonly Name[];

export function name(x: string): Name {
  if (typeof x !== "string" || x === "") throw new InputError("a name is a non-empty string");
  return nfc(x);
}

export const Var = (x: Name): Lam => term.Var(name(x));
export const App = (fun: Lam, arg: Lam): Lam => term.App(fun, arg);
export const Abs = (x: Name, body: Lam): Lam => term.Abs(name(x), body);
export const VarDB = (x: Name): db.LamDB => db.VarDB(name(x));

/** The name after the last of z, z1, z2, … that is in `xs`. */
export const fresh = (xs: Names): Name => freshName(xs.map(name));

/** Simple substitution, which may capture. */
export const ssubst = (t: Lam, x: Name, u: Lam): Lam => substitution.ssubst(t, name(x), u);

/** Capture-avoiding substitution. */
export const subst = (t: Lam, x: Name, u: Lam): Lam => substitution.subst(t, name(x), u);

/** An α-equivalent term with no binder in `xs`. */
export const vcRefresh = (t: Lam, xs: Names): Lam => substitution.vcRefresh(t, xs.map(name));

export const decVarAlpha = (xs: Names, ys: Names, x: Name, y: Name): boolean =>
  decide.decVarAlpha(xs.map(name), ys.map(name), name(x), name(y));

export const decAlpha = (xs: Names, ys: Names, t: Lam, u: Lam): boolean =>
  decide.decAlpha(xs.map(name), ys.map(name), t, u);

export const findVar = (ctx: Names, n: number, x: Name): db.LamDB => db.findVar(ctx.map(name), n, name(x));

export const Lam2DB = (ctx: Names, t: Lam): db.LamDB => db.Lam2DB(ctx.map(name), t);

/** Substitution for a global on de Bruijn terms. */
export const substDB = (t: db.LamDB, x: Name, u: db.LamDB): db.LamDB => db.substDB(t, name(x), u);
