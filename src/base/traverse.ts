// Traversals with an explicit stack: input may nest deeper than the call stack.
import { LimitError, type Limits, limitOf } from "./limits.js";

/** Folds a tree. `children` is called on the way down and `combine` on the way up, both left to right. */
export function fold<S, R>(root: S, children: (node: S) => readonly S[], combine: (node: S, results: R[]) => R): R {
  const frames: { node: S; below: readonly S[]; results: R[] }[] = [];
  let frame = { node: root, below: children(root), results: [] as R[] };
  for (;;) {
    if (frame.results.length < frame.below.length) {
      const node = frame.below[frame.results.length] as S;
      frames.push(frame);
      frame = { node, below: children(node), results: [] };
    } else {
      const result = combine(frame.node, frame.results);
      const parent = frames.pop();
      if (parent === undefined) return result;
      parent.results.push(result);
      frame = parent;
    }
  }
}

/** Visits a tree from the root, left to right. `visit` returns the nodes to go on to. */
export function walk<S>(root: S, visit: (node: S) => readonly S[]): void {
  const stack = [root];
  while (stack.length > 0) {
    const below = visit(stack.pop() as S);
    for (let i = below.length - 1; i >= 0; i--) stack.push(below[i] as S);
  }
}

/** Writes a tree as text. `pieces` gives a node's own text, with its children where they go. */
export function emit<S extends object>(
  root: S,
  pieces: (node: S) => readonly (string | S)[],
  limits: Limits = {},
): string {
  const most = limitOf(limits, "output");
  const stack: (string | S)[] = [root];
  let [done, text] = ["", ""];
  for (let piece = stack.pop(); piece !== undefined; piece = stack.pop()) {
    if (typeof piece === "string") {
      if (done.length + text.length + piece.length > most) throw new LimitError(limits, "output");
      text += piece;
      // Flattened now and then: V8 keeps a sum of strings as a tree, which takes far more room than its text.
      if (text.length > 16_384) {
        [done, text] = [done + [text.slice(0, 1), text.slice(1)].join(""), ""];
      }
    } else {
      const below = pieces(piece);
      for (let i = below.length - 1; i >= 0; i--) stack.push(below[i] as string | S);
    }
  }
  return done + text;
}
