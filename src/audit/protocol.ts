import type { Tree } from "../notation/tree.js";

/** What is audited offers any of these. Each may also be async. */
export interface Implementation {
  subst?(t: Tree, x: string, u: Tree): unknown;
  alphaEq?(t: Tree, u: Tree): unknown;
  freeVars?(t: Tree): unknown;
}

export type OperationName = keyof Implementation;

/** The keys after `op` are the arguments, in order. */
export type Request = { readonly op: OperationName } & Readonly<Record<string, unknown>>;

export interface Mishap {
  readonly mishap: "error" | "hang" | "exit" | "mutation" | "garbage";
  readonly detail: string;
}

export type Reply = { readonly result: unknown } | { readonly unsupported: true } | Mishap;

/** An implementation, wherever it runs. Nothing that it does makes `ask` throw or wait for ever. */
export interface Subject {
  readonly ask: (request: Request, milliseconds: number) => Promise<Reply>;
  readonly close: () => Promise<void>;
}

/** Far more than any right answer to the cases asked. */
export const MAX_ANSWER = 4_000_000;

export const hang = (milliseconds: number, hint = ""): Mishap => ({
  mishap: "hang",
  detail: `it gave no answer within ${milliseconds / 1000} s${hint}`,
});
