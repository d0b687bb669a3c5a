// Powers by table, to about six digits. Rescoring takes one for every link, where `**` would be most of its time.

import { cached } from '../../model/cache.ts';

/** Entries from 1 up to 2, between which a value is taken on a straight line. */
const STEPS = 512;
/** A double has this many exponents, and this one stands for 2⁰. */
const EXPONENTS = { count: 2048, bias: 1023 };

const bits = new DataView(new ArrayBuffer(8));

/** Raises numbers that are not negative to one power. */
export class Power {
  private readonly ofMantissa: Float64Array;
  private readonly ofExponent: Float64Array;

  constructor(power: number) {
    this.ofMantissa = Float64Array.from({ length: STEPS + 1 }, (_, step) => (1 + step / STEPS) ** power);
    this.ofExponent = Float64Array.from({ length: EXPONENTS.count }, (_, at) =>
      at === 0 ? 0 ** power : 2 ** (power * (at - EXPONENTS.bias)),
    );
  }

  of(value: number): number {
    const { ofMantissa } = this;
    bits.setFloat64(0, value, true);
    // The high word holds the sign, 11 bits of exponent and the mantissa's first 20.
    const high = bits.getInt32(4, true);
    const place = (high & 0xfffff) * (STEPS / 0x100000);
    const step = place | 0;
    const mantissa = ofMantissa[step] + (place - step) * (ofMantissa[step + 1] - ofMantissa[step]);
    return mantissa * this.ofExponent[(high >> 20) & (EXPONENTS.count - 1)];
  }
}

/** The few powers in use are made once a thread. */
export const powerOf = cached(16, (power: number) => new Power(power));
