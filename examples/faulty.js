// A subst that passes every case over the names x, y and z. See what the audit makes of it:
//   alphacert audit examples/faulty.js
import { freeVars } from "./adapter.js";

export function subst(t, x, u) {
  if (t.Var) return t.Var === x ? u : t;
  if (t.App) return { App: t.App.map((part) => subst(part, x, u)) };
  const [y, body] = t.Abs;
  if (y === x) return t;
  if (!freeVars(u).includes(y)) return { Abs: [y, subst(body, x, u)] };
  let z = `${y}'`;
  while (freeVars(body).includes(z)) z += "'";
  return { Abs: [z, subst(subst(body, y, { Var: z }), x, u)] };
}
