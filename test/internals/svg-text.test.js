import fc from 'fast-check';
import { PathData } from '../../src/geometry/path/path-data.ts';
import { addSvgText } from '../../src/geometry/path/svg-text.ts';

describe('the reader of SVG path text', () => {
  it('makes a finite path of any text', () => {
    const text = fc.string({ unit: fc.constantFrom(...'MmLHvCsQtAaZz0011223456789    ,.-e'), maxLength: 60 });
    const isFinitePath = (rest) => {
      const path = new PathData();
      addSvgText(path, `M1 2a${rest}`);
      return path.verbCount > 0 && path.numbers.every(Number.isFinite);
    };
    fc.assert(fc.property(text, isFinitePath), { seed: 4, numRuns: 3000 });
  });
});
