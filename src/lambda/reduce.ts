import { enforce, type Limits } from "../base/limits.js";
import { subst } from "./subst.js";
import { Abs, App, type Lam, type Name } from "./term.js";

/** (λx. t) u became `result`. */
export interface BetaStep {
  readonly x: Name;
  readonly t: Lam;
  readonly u: Lam;
  readonly result: Lam;
  /** The whole term after the step. Call it before asking for the next one. */
  readonly whole: () => Lam;
}

/** What surrounds the subterm in focus. All to its left is in normal form. */
type Frame = { readonly hole: "fun" | "arg"; readonly other: Lam } | { readonly hole: "body"; readonly name: Name };

const plug = (t: Lam, frame: Frame): Lam =>
  frame.hole === "body" ? Abs(frame.name, t) : frame.hole === "fun" ? App(t, frame.other) : App(frame.other, t);

/** Yields each leftmost, outermost β-step, and returns the normal form. */
export function* reduce(term: Lam, limits: Limits = {}): Generator<BetaStep, Lam> {
  const frames: Frame[] = [];
  let focus = term;
  let [steps, nodes, work] = [0, term.size, 0];
  const whole = (): Lam => frames.reduceRight(plug, focus);
  for (;;) {
    const top = frames.at(-1);
    if (focus.kind === "App") {
      frames.push({ hole: "fun", other: focus.arg });
      focus = focus.fun;
    } else if (focus.kind === "Abs" && top?.hole === "fun") {
      const { name: x, body: t } = focus;
      const u = top.other;
      work += t.size + u.size;
      enforce(limits, "steps", ++steps);
      enforce(limits, "work", work);
      frames.pop();
      focus = subst(t, x, u);
      nodes += focus.size - t.size - u.size - 2;
      enforce(limits, "nodes", nodes);
      yield { x, t, u, result: focus, whole };
    } else if (focus.kind === "Abs") {
      frames.push({ hole: "body", name: focus.name });
      focus = focus.body;
    } else {
      let frame = frames.pop();
      for (; frame !== undefined && frame.hole !== "fun"; frame = frames.pop()) focus = plug(focus, frame);
      if (frame === undefined) return focus;
      frames.push({ hole: "arg", other: focus });
      focus = frame.other;
    }
  }
}

export function normalise(term: Lam, limits?: Limits): Lam {
  const steps = reduce(term, limits);
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}
