// This file must import no control.
import { expect } from '@open-wc/testing';
import { captureWarnings, h, mount, until } from '../support/element.js';

it("warns of a control that was never imported, but not of one that comes late or of an app's own tag", async () => {
  const warnings = captureWarnings();
  await mount({}, h('far-buttons'), h('far-legend'));
  await mount({}, h('far-tiles'));
  customElements.define('far-buttons', class extends HTMLElement {});
  await until(() => warnings.length > 0);
  expect(warnings).to.have.length(1);
  expect(warnings[0]).to.contain('<far-tiles> is not defined').and.contain('far-canvas/controls');
});
