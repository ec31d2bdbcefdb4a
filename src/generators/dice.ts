import type { Random } from "fast-check";

/** Choices drawn from fast-check's seeded source. */
export class Dice {
  private readonly random: Random;

  constructor(random: Random) {
    this.random = random;
  }

  /** From `least` to `most`, both included. */
  int(least: number, most: number): number {
    return this.random.nextInt(least, most);
  }

  chance(probability: number): boolean {
    return this.int(0, 1023) < probability * 1024;
  }

  /** `items` must not be empty. */
  pick<A>(items: readonly A[]): A {
    return items[this.int(0, items.length - 1)] as A;
  }

  /** Up to `count` of `items`, without repeats. */
  some<A>(items: readonly A[], count: number): A[] {
    const rest = [...items];
    return Array.from(
      { length: Math.min(count, rest.length) },
      () => rest.splice(this.int(0, rest.length - 1), 1)[0] as A,
    );
  }
}
