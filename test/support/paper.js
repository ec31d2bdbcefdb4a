// The appendix, transcribed as literally as JavaScript allows: slow, recursive, and the oracle for src/.
import { Abs, AbsDB, App, AppDB, fresh, RelDB, Var, VarDB } from "../../dist/index.js";

const cases = (t, table) => table[t.kind](t);

export const FV = (t) =>
  cases(t, {
    Var: () => [t.name],
    App: () => [...FV(t.fun), ...FV(t.arg)],
    Abs: () => FV(t.body).filter((y) => y !== t.name),
  });

export const Vars = (t) =>
  cases(t, { Var: () => [t.name], App: () => [...Vars(t.fun), ...Vars(t.arg)], Abs: () => [...Vars(t.body), t.name] });

export const height = (t) =>
  cases(t, { Var: () => 1, App: () => 1 + Math.max(height(t.fun), height(t.arg)), Abs: () => 1 + height(t.body) });

export const ssubst = (t, x, u) =>
  cases(t, {
    Var: () => (t.name === x ? u : t),
    App: () => App(ssubst(t.fun, x, u), ssubst(t.arg, x, u)),
    Abs: () => (t.name === x ? t : Abs(t.name, ssubst(t.body, x, u))),
  });

export const subst = (t, x, u) =>
  cases(t, {
    Var: () => (t.name === x ? u : t),
    App: () => App(subst(t.fun, x, u), subst(t.arg, x, u)),
    Abs: ({ name: y, body }) => {
      if (y === x) return t;
      if (!FV(u).includes(y)) return Abs(y, subst(body, x, u));
      const z = fresh([...Vars(body), ...FV(u), y, x]);
      return Abs(z, subst(ssubst(body, y, Var(z)), x, u));
    },
  });

export const vcRefresh = (t, xs) =>
  cases(t, {
    Var: () => t,
    App: () => App(vcRefresh(t.fun, xs), vcRefresh(t.arg, xs)),
    Abs: ({ name: y, body }) => {
      if (!xs.includes(y)) return Abs(y, vcRefresh(body, xs));
      const z = fresh([...Vars(body), ...xs, y]);
      return Abs(z, vcRefresh(ssubst(body, y, Var(z)), xs));
    },
  });

export function decVarAlpha(xs, ys, x, y) {
  if (xs.length === 0 || ys.length === 0) return xs.length === ys.length && x === y;
  const [left, right] = [x === xs.at(-1), y === ys.at(-1)];
  return left || right ? left && right : decVarAlpha(xs.slice(0, -1), ys.slice(0, -1), x, y);
}

export const decAlpha = (xs, ys, t, u) =>
  t.kind === u.kind &&
  cases(t, {
    Var: () => decVarAlpha(xs, ys, t.name, u.name),
    App: () => decAlpha(xs, ys, t.fun, u.fun) && decAlpha(xs, ys, t.arg, u.arg),
    Abs: () => decAlpha([...xs, t.name], [...ys, u.name], t.body, u.body),
  });

export const findVar = (ctx, n, x) =>
  ctx.length === 0 ? VarDB(x) : x === ctx.at(-1) ? RelDB(n) : findVar(ctx.slice(0, -1), n + 1, x);

export const Lam2DB = (ctx, t) =>
  cases(t, {
    Var: () => findVar(ctx, 0, t.name),
    App: () => AppDB(Lam2DB(ctx, t.fun), Lam2DB(ctx, t.arg)),
    Abs: () => AbsDB(Lam2DB([...ctx, t.name], t.body)),
  });

export const lift = (d, k, t) =>
  cases(t, {
    VarDB: () => t,
    RelDB: () => (t.index < k ? t : RelDB(d + t.index)),
    AppDB: () => AppDB(lift(d, k, t.fun), lift(d, k, t.arg)),
    AbsDB: () => AbsDB(lift(d, k + 1, t.body)),
  });

export const substDBCtx = (u, k, t) =>
  cases(t, {
    VarDB: () => t,
    RelDB: () => (t.index < k ? t : t.index === k ? u : RelDB(t.index - 1)),
    AppDB: () => AppDB(substDBCtx(u, k, t.fun), substDBCtx(u, k, t.arg)),
    AbsDB: () => AbsDB(substDBCtx(lift(1, 0, u), k + 1, t.body)),
  });

const substDefined = (t, x, u) =>
  cases(t, {
    Var: () => true,
    App: () => substDefined(t.fun, x, u) && substDefined(t.arg, x, u),
    Abs: () => t.name === x || (!FV(u).includes(t.name) && substDefined(t.body, x, u)),
  });

const binders = (t) =>
  cases(t, {
    Var: () => [],
    App: () => [...binders(t.fun), ...binders(t.arg)],
    Abs: () => [t.name, ...binders(t.body)],
  });

/** Decides a judgment, in the library's form, without any of the 14 rules. */
export const truth = (j) =>
  ({
    VarAlpha: () => decVarAlpha(j.xs, j.ys, j.x, j.y),
    Alpha: () => decAlpha(j.xs, j.ys, j.t, j.u),
    Subst: () => substDefined(j.t, j.x, j.u) && JSON.stringify(ssubst(j.t, j.x, j.u)) === JSON.stringify(j.v),
    VC: () => binders(j.t).every((y) => !j.xs.includes(y)),
  })[j.judgment]();
