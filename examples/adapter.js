// An implementation with a syntax tree of its own, and the adapter that lets alphacert audit it:
//   alphacert audit examples/adapter.js

// The implementation. A term is a string, { fn, arg } or { param, body }.

function free(e) {
  if (typeof e === "string") return new Set([e]);
  if ("fn" in e) return new Set([...free(e.fn), ...free(e.arg)]);
  return new Set([...free(e.body)].filter((name) => name !== e.param));
}

function replace(e, name, value) {
  if (typeof e === "string") return e === name ? value : e;
  if ("fn" in e) return { fn: replace(e.fn, name, value), arg: replace(e.arg, name, value) };
  if (e.param === name) return e;
  if (!free(value).has(e.param)) return { param: e.param, body: replace(e.body, name, value) };
  const taken = new Set([name, ...free(value), ...free(e.body)]);
  let param = `${e.param}'`;
  while (taken.has(param)) param += "'";
  return { param, body: replace(replace(e.body, e.param, param), name, value) };
}

function nameless(e, params = []) {
  if (typeof e === "string") return params.includes(e) ? params.indexOf(e) : e;
  return "fn" in e ? [nameless(e.fn, params), nameless(e.arg, params)] : [nameless(e.body, [e.param, ...params])];
}

// The adapter: convert the arguments on the way in, and a term on the way out.

const decode = (t) =>
  t.Var ?? (t.App ? { fn: decode(t.App[0]), arg: decode(t.App[1]) } : { param: t.Abs[0], body: decode(t.Abs[1]) });

const encode = (e) =>
  typeof e === "string"
    ? { Var: e }
    : "fn" in e
      ? { App: [encode(e.fn), encode(e.arg)] }
      : { Abs: [e.param, encode(e.body)] };

export const subst = (t, x, u) => encode(replace(decode(t), x, decode(u)));
export const alphaEq = (t, u) => JSON.stringify(nameless(decode(t))) === JSON.stringify(nameless(decode(u)));
export const freeVars = (t) => [...free(decode(t))];
