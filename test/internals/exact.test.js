import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { fromDecimal, toDecimal } from '../../src/geometry/decimal.ts';
import { add, exact, productError, quotient, subtract } from '../../src/geometry/exact.ts';
import { Transform } from '../../src/geometry/transform.ts';

const SEEDED = { seed: 1, numRuns: 500 };
const integer = (digits) => fc.bigInt(-(10n ** digits), 10n ** digits);
const fromInteger = (value) => fromDecimal(String(value));
const toInteger = ({ hi, lo }) => BigInt(hi) + BigInt(lo);
const holds = (...parts) => fc.assert(fc.property(...parts), SEEDED);

describe('exact numbers, against BigInt', () => {
  it('add and subtract 30-digit integers', () => {
    holds(integer(30n), integer(30n), (a, b) => {
      expect(toInteger(add(fromInteger(a), fromInteger(b)))).to.equal(a + b);
      expect(toInteger(subtract(fromInteger(a), fromInteger(b)))).to.equal(a - b);
    });
  });

  it('multiply', () => {
    holds(integer(15n), integer(15n), (a, b) => {
      const hi = Number(a) * Number(b);
      return toInteger({ hi, lo: productError(Number(a), Number(b), hi) }) === a * b;
    });
  });

  it('divide to 31 digits', () => {
    holds(integer(15n), fc.integer({ min: 1 }), (a, b) => {
      const { hi, lo } = quotient(Number(a), b);
      const error = (toInteger({ hi: hi * 2 ** 200, lo: lo * 2 ** 200 }) * BigInt(b) - (a << 200n)) * 10n ** 31n;
      return error * error <= (a << 200n) ** 2n;
    });
  });

  it('keep every digit of decimal text', () => {
    holds(fc.bigInt(1n, 10n ** 30n), fc.integer({ min: 1, max: 20 }), (digits, point) => {
      const text = `${digits / 10n ** BigInt(point)}.${String(digits % 10n ** BigInt(point)).padStart(point, '0')}`;
      expect(toDecimal(fromDecimal(text), 1e-3)).to.equal(text.replace(/\.?0*$/, ''));
    });
  });

  it('write text that gives the same double, at any magnitude', () => {
    holds(
      fc.double({ noNaN: true, min: -1e300, max: 1e300 }),
      fc.double({ noNaN: true, min: -1, max: 1 }),
      (hi, share) => {
        const value = exact(hi, hi * share * 1e-17);
        return Number(toDecimal(value, 0)) === value.hi;
      },
    );
  });

  it('write a double in its short form only where the difference cannot be seen', () => {
    expect(toDecimal(exact(0.1), 1e-6)).to.equal('0.1');
    expect(toDecimal(exact(0.1), 1e-26)).to.equal('0.1000000000000000055511151231258');
    expect(toDecimal(exact(2 ** 80), 1e-6)).to.equal(String(2n ** 80n));
  });

  it('compose translations under an integer matrix', () => {
    const small = fc.integer({ min: -999, max: 999 });
    holds(fc.tuple(small, small, small, small), integer(26n), integer(26n), ([a, b, c, d], x, y) => {
      const { e, eLow } = new Transform().multiply(a, b, c, d).translateExactly(fromInteger(x), fromInteger(y));
      return toInteger({ hi: e, lo: eLow }) === BigInt(a) * x + BigInt(c) * y;
    });
  });
});
