// Formulas and expressions, by precedence climbing. The levels are Rocq's: a lower one binds tighter.
import { ParseError } from "../base/errors.js";
import { didYouMean } from "../base/suggest.js";
import { counted, quoted } from "../base/text.js";
import { argsOf, type Expr, literal, NIL } from "./claim.js";
import { FUNCTIONS, isJudgment, JUDGMENTS, type Op, signatureOf } from "./operators.js";
import type { Token, Tokens } from "./tokens.js";

/** Everything that walks a claim recurses, so its depth is bounded here. */
const MAX_DEPTH = 200;

type Build = (node: (op: Op, ...args: Expr[]) => Expr, a: Expr, b: Expr) => Expr;

const plain =
  (op: Op): Build =>
  (node, a, b) =>
    node(op, a, b);

const INFIX: Record<string, readonly [level: number, side: "left" | "right" | "none", build: Build]> = {
  "->": [99, "right", plain("->")],
  "<->": [95, "none", plain("<->")],
  "\\/": [85, "right", plain("\\/")],
  "/\\": [80, "right", plain("/\\")],
  "=": [70, "none", plain("=")],
  "≠": [70, "none", (node, a, b) => node("~", node("=", a, b))],
  "<": [70, "none", plain("<")],
  "≤": [70, "none", plain("≤")],
  ">": [70, "none", (node, a, b) => node("<", b, a)],
  "≥": [70, "none", (node, a, b) => node("≤", b, a)],
  "∈": [70, "none", plain("∈")],
  "∉": [70, "none", (node, a, b) => node("~", node("∈", a, b))],
  "⊆": [70, "none", plain("⊆")],
  "=α": [70, "none", (node, a, b) => node("Alpha", NIL, NIL, a, b)],
  "=αd": [70, "none", (node, a, b) => node("=αd", NIL, NIL, a, b)],
  "||": [68, "left", plain("||")],
  "&&": [67, "left", plain("&&")],
  "=v?": [65, "none", plain("eqvb")],
  "∈?": [65, "none", plain("in_list")],
  "<?": [65, "none", plain("<?")],
  "=?": [65, "none", plain("=?")],
  "++": [60, "left", plain("++")],
  ":<": [60, "left", plain(":<")],
  "--": [55, "left", plain("--")],
  "+": [50, "left", plain("+")],
  "-": [50, "left", plain("-")],
};

const PREFIX_NAMES = [...Object.keys(FUNCTIONS), ...Object.keys(JUDGMENTS)];
const RELATIONS: Record<string, Op> = { "=α": "Alpha", "=αd": "=αd", "=vα": "VarAlpha" };

/** Reads a formula of at most `level`. `variables` are the names in scope. */
export function readFormula(tokens: Tokens, variables: readonly string[], level: number): Expr {
  const depths = new Map<Expr, number>();
  const tooDeep = (at: number): ParseError => new ParseError(`a claim may nest at most ${MAX_DEPTH} deep`, at);
  let nesting = 0;

  function nodeAt(at: number, op: Op, ...args: Expr[]): Expr {
    const e: Expr = { op, args, at };
    const depth = 1 + Math.max(...argsOf(e).map((arg) => depths.get(arg) ?? 0));
    if (depth > MAX_DEPTH) throw tooDeep(at);
    depths.set(e, depth);
    return e;
  }

  const seesSubstitution = (): boolean =>
    tokens.sees(["⎡"]) || (tokens.sees(["["]) && !tokens.sees(["]"], 1) && tokens.sees(["->", ":="], 2));
  const seesAtom = (): boolean =>
    (["word", "number", "string"].includes(tokens.peek().kind) || tokens.sees(["(", "["])) && !seesSubstitution();

  function word({ text, at }: Token, canApply: boolean): Expr {
    const index = variables.indexOf(text);
    if (index >= 0) return { op: "variable", index, at };
    if (text === "true" || text === "false") return literal("boolean", text === "true", at);
    if (text === "exists") throw new ParseError("a claim cannot ask for a witness, so name one with a function", at);
    if (!isJudgment(text) && !Object.hasOwn(FUNCTIONS, text)) {
      const hint =
        didYouMean(text, text.length > 1 ? [...PREFIX_NAMES, ...variables] : []) ||
        "; a variable must be listed after ∀";
      throw new ParseError(`unknown name ${quoted(text)}${hint}`, at);
    }
    const wanted = signatureOf(text as Op).params.length;
    const args: Expr[] = [];
    while (canApply && seesAtom()) args.push(atom(false));
    if (args.length === wanted) return nodeAt(at, text as Op, ...args);
    const problem = canApply ? `but has ${args.length}` : "so here it needs parentheses around it and them";
    throw new ParseError(`${text} takes ${counted(wanted, "argument")}, ${problem}`, at);
  }

  function atom(canApply: boolean): Expr {
    if (tokens.sees(["∀", "forall"]))
      throw new ParseError("∀ may stand only at the start of a claim, or after a hypothesis", tokens.peek().at);
    if (!seesAtom()) tokens.fail("an expression");
    const token = tokens.next();
    const { kind, text, at } = token;
    if (kind === "word") return word(token, canApply);
    if (kind === "string") return literal("name", text, at);
    if (kind === "number" && text.length > 9) throw new ParseError("this number is too large", at);
    if (kind === "number") return literal("number", Number(text), at);
    if (text === "(") {
      const inner = formula(99);
      tokens.expect(")");
      return inner;
    }
    let list = literal("context", [], at);
    if (tokens.take("]")) return list;
    do list = nodeAt(at, ":<", list, formula(69));
    while (tokens.take(";", ","));
    tokens.expect("]");
    return list;
  }

  function side(): [Expr, Expr] {
    tokens.expect("❬", "<");
    const context = formula(69);
    tokens.expect(";");
    const term = formula(69);
    tokens.expect("❭", ">");
    return [context, term];
  }

  function operand(): Expr {
    const { at } = tokens.peek();
    if (tokens.take("~")) return nodeAt(at, "~", formula(75));
    if (tokens.sees(["❬", "<"])) {
      const [xs, t] = side();
      if (!tokens.sees(Object.keys(RELATIONS))) tokens.fail('"=α", "=αd" or "=vα"');
      const op = RELATIONS[tokens.next().text] as Op;
      const [ys, u] = side();
      return nodeAt(at, op, xs, ys, t, u);
    }
    const t = atom(true);
    if (!seesSubstitution()) return t;
    tokens.next();
    const x = formula(69);
    tokens.expect("->", ":=");
    const u = formula(69);
    tokens.expect("⎤", "]");
    tokens.expect("~");
    return nodeAt(at, "Subst", x, u, t, formula(69));
  }

  function formula(most: number): Expr {
    const { at } = tokens.peek();
    if (++nesting > MAX_DEPTH) throw tooDeep(at);
    let left = operand();
    let previous = "";
    for (let token = tokens.peek(); token.kind === "symbol"; token = tokens.peek()) {
      const [own, associates, build] = INFIX[token.text] ?? [];
      if (own === undefined || build === undefined || own > most) break;
      const isChain = associates === "none" && INFIX[previous]?.[0] === own;
      if (isChain || (previous === "--" && token.text === ":<"))
        throw new ParseError(`"${previous}" and "${token.text}" need parentheses to say which comes first`, token.at);
      tokens.next();
      left = build((op, ...args) => nodeAt(at, op, ...args), left, formula(associates === "right" ? own : own - 1));
      previous = token.text;
    }
    nesting--;
    return left;
  }

  return formula(level);
}
