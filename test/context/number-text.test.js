import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { far } from '../../src/context/index.ts';
import { blankCanvas } from '../support/pixels.js';

const canvas = blankCanvas(1, 1);
const viewAt = (x) => far(canvas, { x }).view;
const read = (text) => viewAt(text).x;

describe('numbers as people type them', () => {
  const SPACES = [' ', '\u00a0', '\u2009', '\u202f', '\u3000'];
  const grouped = [...SPACES, '_', "'", '\u2019', ','].map((mark) => ['100', '000', '000'].join(mark));
  for (const text of [
    '1e8',
    '1E+8',
    '+100000000',
    ' 100000000.0 ',
    '100000000n',
    '１００００００００',
    '\ufeff1e8\r\n',
    ...grouped,
  ]) {
    it(`reads ${JSON.stringify(text)} as a hundred million`, () => expect(read(text)).to.equal(1e8));
  }

  it('reads a Unicode minus, bare points and grouped fractions', () => {
    expect(['\u22125', '1e\u22122', '.5', '5.', '1,500.25', '0.000 001'].map(read)).to.eql([
      -5, 0.01, 0.5, 5, 1500.25, 1e-6,
    ]);
  });

  for (const [value, cause] of [
    ['1,5', /comma/],
    ['1,500', /comma/],
    ['1.500,25', /comma/],
    ['NaN', /not a number/],
    [NaN, /not a number/],
    ['Infinity', /not finite/],
    [-Infinity, /not finite/],
    ['12px', /unit "px"/],
    ['1 5', /not a number/],
    ['0x10', /not a number/],
    ['', /empty/],
    [null, /not a number/],
    ['1e999999999', /too large/],
    [10n ** 400n, /too large/],
    ['9'.repeat(1e6), /^x: "9{40}…" is longer than 1000 characters$/],
  ]) {
    it(`refuses ${String(value).slice(0, 12) || 'nothing'}, with the cause`, () =>
      expect(() => read(value)).to.throw(cause));
  }

  it('takes a vanishing exponent for zero', () => expect(read('1e-999999999')).to.equal(0));

  it('reads any double back', () => {
    const doubles = fc.double({ noNaN: true, min: -1e300, max: 1e300 });
    fc.assert(
      fc.property(doubles, (value) => read(String(value)) === value),
      { seed: 2, numRuns: 500 },
    );
  });

  it('gives random text either a finite value or an error that names the attribute', () => {
    const text = fc.string({ unit: fc.constantFrom(..."0123456789 000.,eE+-_'n\u2212x"), maxLength: 14 });
    const isHandled = (typed) => {
      try {
        const { x, exactX } = viewAt(typed);
        return Number.isFinite(x + Number(exactX)) && (Number.isNaN(Number(typed)) || Number(typed) === x);
      } catch (error) {
        return (error instanceof TypeError || error instanceof RangeError) && error.message.startsWith('x: ');
      }
    };
    fc.assert(fc.property(text, isHandled), { seed: 3, numRuns: 5000 });
  });
});
