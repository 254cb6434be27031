const MULTIPLIER_HIGH = 0x5851f42d;
const MULTIPLIER_LOW = 0x4c957f2d;
const INCREMENT_HIGH = 0xb47c7397;
const INCREMENT_LOW = 0x2972b7b7;

/** The upper half of the 64-bit product of two unsigned 32-bit numbers. */
function multiplyHigh(a: number, b: number): number {
  const aLow = a & 0xffff;
  const aHigh = a >>> 16;
  const bLow = b & 0xffff;
  const bHigh = b >>> 16;
  const middle = aHigh * bLow + aLow * bHigh + ((aLow * bLow) >>> 16);
  return aHigh * bHigh + Math.floor(middle / 0x10000);
}

/** The game's generator, PCG32. Its 64-bit state is kept as two halves, since BigInt is slow. */
export class Random {
  private high = 0;
  private low = 0;

  constructor(seed: number) {
    this.seed(seed);
  }

  seed(seed: number): void {
    const whole = Number.isFinite(seed) ? Math.trunc(seed) : 0;
    this.setPlusIncrement(Math.floor(whole / 2 ** 32) | 0, whole | 0);
    this.step();
  }

  /** A number from 0 to 1, both included. */
  next(): number {
    const { high, low } = this;
    this.step();
    const mixedHigh = high ^ (high >>> 18);
    const mixedLow = low ^ ((low >>> 18) | (high << 14));
    const bits = (mixedLow >>> 27) | (mixedHigh << 5);
    const rotation = high >>> 27;
    return (((bits >>> rotation) | (bits << -rotation)) >>> 0) / 0xffffffff;
  }

  private step(): void {
    const { high, low } = this;
    const carried = multiplyHigh(low, MULTIPLIER_LOW);
    this.setPlusIncrement(
      Math.imul(high, MULTIPLIER_LOW) + Math.imul(low, MULTIPLIER_HIGH) + carried,
      Math.imul(low, MULTIPLIER_LOW),
    );
  }

  private setPlusIncrement(high: number, low: number): void {
    const sum = (low >>> 0) + INCREMENT_LOW;
    this.low = sum | 0;
    this.high = (high + INCREMENT_HIGH + (sum > 0xffffffff ? 1 : 0)) | 0;
  }
}
