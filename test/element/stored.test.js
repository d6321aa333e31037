// What users stored must open whole in every release. These samples are never to be edited.
import { expect } from '@open-wc/testing';
import { far } from '../../src/index.ts';
import { captureWarnings, mount } from '../support/element.js';
import { blankCanvas } from '../support/pixels.js';

for (const format of [1, 2]) {
  const { views, attributes } = await (await fetch(`/test/element/format-${format}.json`)).json();

  describe(`format ${format}`, () => {
    for (const view of views) {
      it(`opens the view at ${view.exactX}`, async () => {
        const el = await mount();
        await el.setView(view);
        expect(JSON.stringify(el.view)).to.equal(JSON.stringify(view));
        expect(JSON.stringify(far(blankCanvas(), view).view)).to.equal(JSON.stringify(view));
      });
    }

    for (const { given, read } of attributes) {
      it(`reads ${JSON.stringify(given).slice(0, 60)}`, async () => {
        const warnings = captureWarnings();
        const el = await mount(given);
        for (const [name, value] of Object.entries(read))
          expect(JSON.parse(JSON.stringify(el[name])), name).to.eql(value);
        expect(warnings).to.eql([]);
      });
    }
  });
}
