// Infers the sort of each variable from its uses. Only `=` is polymorphic, so no more than linking is needed.
import { ParseError } from "../base/errors.js";
import { quoted } from "../base/text.js";
import type { Expr, Variable } from "./claim.js";
import { signatureOf } from "./operators.js";
import type { Sort } from "./values.js";

export interface Declared {
  readonly name: string;
  readonly at: number;
  readonly sort: Sort | undefined;
}

type Known = Sort | "formula";

/** A sort, or a variable whose sort is not known yet. */
type Found = Known | number;

const PHRASES: Record<Known, string> = {
  name: "a name",
  term: "a term",
  context: "a context",
  db: "a de Bruijn term",
  number: "a number",
  boolean: "a boolean",
  formula: "a formula",
};

const HINTS: Record<string, string> = {
  "name term": "; write Var x for the term",
  "name context": "; write [x] for the context",
  "boolean formula": '; add "= true"',
};

export function inferSorts(declared: readonly Declared[], formulas: readonly Expr[]): Variable[] {
  const bound: (Found | undefined)[] = declared.map(({ sort }) => sort);
  const resolve = (found: Found): Found => {
    let current = found;
    while (typeof current === "number" && bound[current] !== undefined) current = bound[current] as Found;
    return current;
  };

  function check(e: Expr, wanted: Found): void {
    const found = resolve(infer(e));
    const expected = resolve(wanted);
    const subject = e.op === "variable" ? quoted((declared[e.index] as Declared).name) : "this";
    if (found === expected) return;
    if (typeof found === "number" && expected === "formula")
      throw new ParseError(`${subject} is a variable, but a formula is needed here`, e.at);
    if (found === "formula" && typeof expected === "number")
      throw new ParseError('formulas are compared with "<->", not "="', e.at);
    if (typeof found === "number") bound[found] = expected;
    else if (typeof expected === "number") bound[expected] = found;
    else
      throw new ParseError(
        `${subject} is ${PHRASES[found]}, but ${PHRASES[expected]} is needed here${HINTS[`${found} ${expected}`] ?? ""}`,
        e.at,
      );
  }

  function infer(e: Expr): Found {
    if (e.op === "variable") return e.index;
    if (e.op === "literal") return e.sort;
    const { params, result } = signatureOf(e.op);
    const [first, second] = e.args as [Expr, Expr];
    if (params[0] === "any") {
      const shared = infer(first);
      if (shared === "formula") throw new ParseError('formulas are compared with "<->", not "="', first.at);
      check(second, shared);
    } else for (const [i, arg] of e.args.entries()) check(arg, params[i] as Known);
    return result;
  }

  for (const formula of formulas) check(formula, "formula");
  return declared.map(({ name, at }, index) => {
    const sort = resolve(index);
    if (typeof sort !== "number") return { name, sort: sort as Sort };
    throw new ParseError(`no use of ${quoted(name)} shows its sort; annotate it, as in (t : Lam), or remove it`, at);
  });
}
