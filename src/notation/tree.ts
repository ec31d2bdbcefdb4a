import type { Limits } from "../base/limits.js";
import { enforce } from "../base/limits.js";
import { emit } from "../base/traverse.js";
import { foldLam, type Lam } from "../lambda/term.js";

/** A term as JSON. */
export type Tree = { Var: string } | { App: [Tree, Tree] } | { Abs: [string, Tree] };

export const toTree = (t: Lam): Tree =>
  foldLam<Tree>(t, {
    Var: ({ name }) => ({ Var: name }),
    App: (_, f, a) => ({ App: [f, a] }),
    Abs: ({ name }, body) => ({ Abs: [name, body] }),
  });

/** The JSON text of `toTree(root)`, at depths where `JSON.stringify` overflows. */
export function printTree(root: Lam, limits: Limits = {}): string {
  enforce(limits, "output", 10 * root.size);
  return emit<Lam>(
    root,
    (t) => {
      if (t.kind === "App") return ['{"App":[', t.fun, ",", t.arg, "]}"];
      const name = JSON.stringify(t.name);
      return t.kind === "Var" ? [`{"Var":${name}}`] : [`{"Abs":[${name},`, t.body, "]}"];
    },
    limits,
  );
}
