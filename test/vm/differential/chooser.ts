import { Random } from "../../../src/vm/random.ts";

/** Seeded choices for the program generators. */
export class Chooser {
  private readonly random: Random;

  constructor(seed: number) {
    this.random = new Random(seed);
  }

  between(low: number, high: number): number {
    return Math.min(low + Math.floor(this.random.next() * (high - low + 1)), high);
  }

  chance(probability: number): boolean {
    return this.random.next() < probability;
  }

  pick<T>(items: ArrayLike<T>): T {
    return items[this.between(0, items.length - 1)];
  }

  /** One of the words of a text. */
  word(words: string): string {
    return this.pick(words.split(" "));
  }

  oneOf(...makers: (() => string)[]): string {
    return this.pick(makers)();
  }

  several(least: number, most: number, make: (index: number) => string, separator = ""): string {
    return Array.from({ length: this.between(least, most) }, (_, index) => make(index)).join(separator);
  }

  number(): string {
    return this.oneOf(
      () => `${this.between(-3, 10)}`,
      () => `${this.between(-1000, 1000) / 2 ** this.between(0, 6)}`,
      () => `${this.between(-99999, 99999) / 1000}`,
      () => `${this.between(1, 999)}e${this.between(-20, 20)}`,
      () => `${this.between(0, 2 ** 31)}${this.between(0, 999999)}.5`,
      () =>
        this.word("0 1 2147483647 2147483648 4294967296 9007199254740993 1e15 1e100 0.1 0xff 1e-5 99999999999999.9"),
    );
  }
}
