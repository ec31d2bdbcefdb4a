import { type Case, isContext, isTree } from "../claims/values.js";

/** A bijection on 32 bits in which neighbours land far apart (the finaliser of MurmurHash3). */
function mix(n: number): number {
  const a = Math.imul(n ^ (n >>> 16), 0x85ebca6b);
  const b = Math.imul(a ^ (a >>> 13), 0xc2b2ae35);
  return b ^ (b >>> 16);
}

/** A 48-bit hash of a case, without printing it. */
export function hashCase(values: Case): number {
  let low = 1;
  let high = 2;
  const add = (n: number): void => {
    low = mix(low + n);
    high = Math.imul(high ^ n, 0x01000193) + (high >>> 15);
  };
  const stack = [...values];
  for (let value = stack.pop(); value !== undefined; value = stack.pop()) {
    if (typeof value === "string") {
      add(-value.length);
      for (let i = 0; i < value.length; i++) add(value.charCodeAt(i));
    } else if (isContext(value)) {
      add(value.length);
      for (const name of value) stack.push(name);
    } else if (isTree(value)) {
      add(value.kind.charCodeAt(1));
      if (value.kind === "App" || value.kind === "AppDB") stack.push(value.fun, value.arg);
      else if (value.kind === "Abs") stack.push(value.body, value.name);
      else stack.push(value.kind === "AbsDB" ? value.body : value.kind === "RelDB" ? value.index : value.name);
    } else add(Number(value));
  }
  return (low >>> 0) * 0x10000 + (mix(high) >>> 16);
}

/** The seed of each case depends on nothing but its number, so it is the same in any worker or shard. */
export function seedsFor(seed: number, label: string): (index: number) => number {
  const base = hashCase([String(seed), label]) % 2 ** 32;
  return (index) => mix(base + Math.imul(index, 0x9e3779b9));
}
