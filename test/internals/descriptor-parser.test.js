import { expect } from '@open-wc/testing';
import { parseDescriptor } from '../../src/tiles/sources/descriptor.ts';
import { damaged, JSON_IMAGE, utf8, VERSION_2, VERSION_3, XML } from '../support/descriptors.js';
import { seeded } from '../support/random.js';

describe('a descriptor', () => {
  it('is refused by a check of ours, or gives a source that works, however it is damaged', () => {
    const random = seeded(1);
    const { pick, integer } = random;
    const counts = { read: 0, refused: 0 };
    for (let round = 0; round < 5000; round++) {
      let text = pick([XML, ...[{ Image: JSON_IMAGE }, VERSION_2, VERSION_3].map((info) => JSON.stringify(info))]);
      for (let edits = integer(1, 2); edits > 0; edits--) text = damaged(text, random);
      let source;
      try {
        source = parseDescriptor(utf8(text), new URL('http://localhost/slide.dzi'));
      } catch ({ message }) {
        expect(message, text).to.match(/^it |^its |is missing|is not|must lie|more than/);
        counts.refused++;
        continue;
      }
      expect(source.levels.length, text).to.be.within(1, 256);
      expect(source.urlsOf(source.levels.at(-1), 0n, 0n)[0], text).not.to.match(/NaN|undefined|Infinity/);
      counts.read++;
    }
    expect(Math.min(counts.read, counts.refused)).to.be.above(300);
  });
});
