import { expect } from '@open-wc/testing';
import { middleOf, partsOf, textsOf, twoRulers, withControl } from '../support/controls.js';
import { frames, h, mount, place } from '../support/element.js';
import { alphaAt } from '../support/pixels.js';
import { seeded } from '../support/random.js';

const LANGUAGES = ['en', 'en-GB', 'de', 'fa', 'ar-SA', 'ja', 'th', 'hi', 'he-u-ca-hebrew', 'fi', 'zh-u-ca-chinese'];
/** Each with a time near which its clocks do something odd. */
const ZONES = {
  UTC: '2024-12-31',
  'America/Santiago': '2026-09-06T04:00Z',
  'America/Havana': '2025-11-02T05:00Z',
  'America/St_Johns': '2006-10-29T02:31Z',
  'Pacific/Apia': '2011-12-30T10:00Z',
  'Australia/Lord_Howe': '2025-04-05T15:00Z',
  'Asia/Kathmandu': '1985-12-31T18:30Z',
  'Europe/Paris': '2025-03-30T01:00Z',
  'Africa/Monrovia': '1972-01-07T00:44:30Z',
};

async function rendered(el, ...controls) {
  await el.updateComplete;
  for (const control of controls) await control.updateComplete;
}

/** A ruler's labels, each with the world value at which it lies, from the least. */
function labelsOf(el, ruler) {
  const axis = ruler.edge === 'left' ? 'y' : 'x';
  return partsOf(ruler, 'label')
    .map(({ textContent, style }) => ({
      text: textContent,
      value: el.toWorld({ x: 0, y: 0, [axis]: parseFloat(style.left || style.top) })[axis],
    }))
    .sort((a, b) => a.value - b.value);
}

const headingOf = (ruler) => textsOf(ruler, 'shared')[0];

async function timeRuler(from, to, own) {
  const [x, end] = [from, to].map(Date.parse);
  return withControl('far-ruler', { time: '', lang: 'en-GB', ...own }, { x, width: 600, scale: 600 / (end - x) });
}

describe('a ruler in a rotated view', () => {
  for (const edge of ['top', 'right', 'bottom', 'left']) {
    it(`at the ${edge} has true ticks where they meet the drawing`, async () => {
      const { el, control } = await withControl('far-ruler', { edge, lang: 'en' }, { rotation: 30 });
      await frames(3);
      const [box, strip] = [el, partsOf(control, 'ruler')[0]].map((node) => node.getBoundingClientRect());
      const inner = strip[{ top: 'bottom', right: 'left', bottom: 'top', left: 'right' }[edge]];
      const axis = edge === 'top' || edge === 'bottom' ? 'x' : 'y';
      const labels = partsOf(control, 'label');
      expect(labels.length).to.be.above(1);
      for (const { textContent, style } of labels) {
        const at = { x: inner - box.left, y: inner - box.top, [axis]: parseFloat(style.left || style.top) };
        expect(el.toWorld(at)[axis]).to.be.closeTo(Number(textContent.replace('−', '-')), 0.5);
      }
    });
  }
});

describe('a ruler of times', () => {
  it('is headed by the date of its first label', async () => {
    const { control } = await timeRuler('2026-03-14T20:00Z', '2026-03-17T08:00Z');
    expect([headingOf(control), ...textsOf(control, 'label').slice(0, 2)]).to.eql(['15 Mar 2026', '12:00', '16 Mar']);
  });

  it('names a day that has no midnight', async () => {
    const { control } = await timeRuler('2026-09-05T12:00Z', '2026-09-06T16:00Z', { 'time-zone': 'America/Santiago' });
    expect(textsOf(control, 'label').join()).to.match(/18:00,6 Sept?,06:00/);
  });

  it('names the true month in a calendar that browsers make Julian before 1583', async () => {
    const { control } = await timeRuler('1500-01-20T00:00Z', '1500-05-20T00:00Z', { lang: 'en-u-ca-buddhist' });
    expect([headingOf(control), ...textsOf(control, 'label').slice(0, 2)]).to.eql(['1500 AD', 'Feb 16', 'Mar 1']);
  });

  it('keeps the labels that follow one which `format` leaves out', async () => {
    const { control } = await timeRuler('2026-03-14T10:00Z', '2026-03-15T14:00Z');
    control.format = (time) => String(new Date(time).getUTCHours() || '');
    await frames();
    expect(textsOf(control, 'label')).to.eql(['12', '18', '6', '12']);
  });

  it("writes fractions in the language's way", async () => {
    const x = Date.parse('2026-03-14T12:00:00.123Z');
    const { control } = await withControl('far-ruler', { time: '', lang: 'de' }, { x, scale: 800 });
    expect(headingOf(control)).to.contain('12:00:00,123');
  });

  for (const [seed, edge] of ['bottom', 'bottom', 'bottom', 'left'].entries()) {
    it(`has enough labels, all true by Intl, for random ranges, zones and languages, seed ${seed}`, async () => {
      const { between, pick, chance } = seeded(seed);
      const { el, control } = await withControl('far-ruler', { time: '', edge }, { 'y-up': '' });
      for (let round = 0; round < 150; round++) {
        const [lang, [timeZone, odd]] = [pick(LANGUAGES), pick(Object.entries(ZONES))];
        const [length, span] = [pick([240, 400, 900]), 10 ** between(chance(0.5) ? 7 : 4, chance(0.8) ? 9.5 : 13)];
        const start = (chance(0.7) ? Date.parse(odd) : between(-1e12, 3e12)) - span * between(0, 1);
        Object.assign(control, { lang, timeZone });
        Object.assign(el, { width: length, height: length });
        el.fitRect({ x: start, y: start, width: span, height: span }, { padding: 0 });
        await rendered(el, control);

        const where = JSON.stringify([lang, timeZone, el.view, length, headingOf(control), textsOf(control, 'label')]);
        const calendar = lang === 'th' ? 'buddhist' : 'gregory';
        const words = (time, options, locale = lang) =>
          new Intl.DateTimeFormat(locale, { ...options, timeZone, calendar }).format(time);
        const clock = { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' };
        const date = { year: 'numeric', month: 'short', day: 'numeric' };
        const labels = labelsOf(el, control);
        expect(labels.length, where).to.be.at.least(2);

        // Read it as a person would: a time is on the date last named, and a label that names a period begins it.
        let named = headingOf(control);
        for (const { text, value } of labels) {
          // A place is known to a small part of a pixel, and a tick lies on a whole second.
          const slack = (2 * span) / length / 100;
          const [before, after] = [value - slack, value + slack];
          const begins = (options) =>
            words(before, options) !== words(after, options) && text === words(after, options);
          const second = 1000 * Math.round(value / 1000);
          if ([{ month: 'short', day: 'numeric' }, { month: 'short' }, { year: 'numeric' }].some(begins)) {
            named = words(after, date);
          } else if (/ ms$/.test(text)) {
            expect(text, where).to.equal(`${(((Math.round(value / 100) * 100) % 1000) + 1000) % 1000} ms`);
          } else {
            const time = slack > 500 ? after : second;
            expect([words(time, clock), words(time, { ...clock, second: '2-digit' })], where).to.contain(text);
            expect(named, where).to.contain(words(time, date));
          }
        }
      }
    });
  }
});

describe('a ruler of numbers', () => {
  for (const [height, least] of [
    [300, 3],
    [150, 2],
  ]) {
    it(`has ${least} labels or more at the left of a canvas ${height} px high`, async () => {
      const [bottom, left] = twoRulers();
      await mount({ height, 'y-up': '', y: 430, 'scale-y': 0.7 }, bottom, left);
      expect(textsOf(left, 'label').length).to.be.at.least(least);
    });
  }

  it('writes thousands out, and larger numbers with a whole part', async () => {
    const { el, control } = await withControl('far-ruler', { lang: 'en' }, { scale: 0.005 });
    expect(textsOf(control, 'label')).to.eql(['20,000', '40,000', '60,000']);
    el.scale = 4e-7;
    await frames();
    expect(textsOf(control, 'label')).to.eql(['200e6', '400e6', '600e6', '800e6']);
  });

  it('takes exponents at the side, where plain labels would reach over the drawing', async () => {
    const [bottom, left] = twoRulers({ lang: 'en' }, { lang: 'en' });
    await mount({ x: -4e6, y: -4e6, scale: 1e-4 }, bottom, left);
    expect(textsOf(left, 'label')).to.include.members(['−3e6', '−2e6']);
    expect(textsOf(bottom, 'label')).to.include.members(['−3,000,000', '−2,000,000']);
  });

  it('follows a change of language, also outside a shadow root', async () => {
    const [ruler, outer] = [h('far-ruler'), place(h('div', { lang: 'en' }))];
    outer.attachShadow({ mode: 'open' }).append(h('far-canvas', { width: 400, scale: 200 }, ruler));
    await frames(3);
    outer.lang = 'de';
    await frames();
    expect(textsOf(ruler, 'label')).to.eql(['0,5', '1,0', '1,5']);
  });

  it('is kept clear of by other controls, at the width that it alone is given', async () => {
    const bar = h('far-scale-bar');
    await mount({}, ...twoRulers({}, { style: '--far-ruler-width: 100px' }), bar);
    await frames();
    expect(bar.getBoundingClientRect()).to.include({ left: 110, bottom: 264 });
  });

  it('takes the language from outside a shadow root', async () => {
    const ruler = h('far-ruler');
    place(h('div', { lang: 'de' }))
      .attachShadow({ mode: 'open' })
      .append(h('far-canvas', { width: 400, scale: 200 }, ruler));
    await frames();
    expect(textsOf(ruler, 'label')).to.eql(['0,5', '1,0', '1,5']);
  });

  for (const log of [false, true]) {
    it(`has enough labels, all true and apart, at random ${log ? 'logarithmic ' : ''}views and sizes`, async () => {
      const { between, pick, chance } = seeded(5);
      const rulers = twoRulers(...Array(2).fill({ lang: 'en', ...(log && { log: '' }) }));
      const el = await mount({}, ...rulers);
      const read = (text) => Number(text.replace(/[,+]/g, '').replace('−', '-'));
      for (let round = 0; round < 250; round++) {
        const span = 10 ** (log ? between(-6, 2) : between(-12, 12));
        const start = log ? between(-50, 50) : between(-1, 1) * span * 10 ** between(0, 9);
        Object.assign(el, { width: pick([200, 400, 900]), height: pick([120, 150, 300]), yUp: chance(0.5) });
        el.fitRect({ x: start, y: start, width: span, height: span }, { mode: 'stretch' });
        await rendered(el, ...rulers);
        for (const ruler of rulers) {
          const where = JSON.stringify([ruler.edge, el.view, el.size, textsOf(ruler, 'label')]);
          const labels = labelsOf(el, ruler);
          expect(labels.length, where).to.be.at.least(2);
          for (const { text, value } of labels)
            expect(log ? Math.log10(read(text)) : read(headingOf(ruler)) + read(text), where).to.be.closeTo(
              value,
              span / 1000,
            );
          const boxes = [...partsOf(ruler, 'label'), ...partsOf(ruler, 'shared')].map((part) =>
            part.getBoundingClientRect(),
          );
          const overlap = (a, b) =>
            a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
          expect(
            boxes.some((a) => boxes.some((b) => overlap(a, b))),
            where,
          ).to.equal(false);
        }
      }
    });
  }
});

describe('log', () => {
  it('puts ticks at 1, 2, 5 and 10, and gives `format` the values', async () => {
    const { control } = await withControl('far-ruler', { log: '', lang: 'en' }, { x: -0.1, scale: 180 });
    expect(textsOf(control, 'label')).to.eql(['1', '2', '5', '10', '20', '50', '100']);
    expect(middleOf(partsOf(control, 'label')[1])[0]).to.equal(Math.round(180 * (0.1 + Math.log10(2))));
    control.format = (value, { exact }) => `${value / 10}${Number(exact) === value ? '' : '!'}`;
    await frames();
    expect(textsOf(control, 'label').slice(0, 3)).to.eql(['0.1', '0.2', '0.5']);
  });

  it('names exponents where a double cannot hold the value', async () => {
    const { control } = await withControl('far-ruler', { log: '', lang: 'en' }, { x: 950 });
    expect(textsOf(control, 'label')).to.contain('10^1,100');
    control.format = (_, { exact }) => exact;
    await frames();
    expect(textsOf(control, 'label')).to.contain('1e1100');
  });

  for (const [name, own, rulers, isLog] of [
    ['its own log', { log: '' }, () => [], [true, true]],
    ['log="y"', { log: 'y' }, () => [], [false, true]],
    ["a ruler's log", {}, () => twoRulers({ log: '' }), [true, false]],
  ]) {
    it(`spaces a grid by ${name}`, async () => {
      const el = await mount({ scale: 180 }, h('far-grid', own), ...rulers());
      await el.whenSettled();
      const five = Math.floor(180 * Math.log10(5));
      expect([alphaAt(el.context, five, 7) > 0, alphaAt(el.context, 7, five) > 0]).to.eql(isLog);
    });
  }
});

describe('a grid', () => {
  it('has a line under each label of a ruler that needs its ticks closer', async () => {
    const left = h('far-ruler', { edge: 'left' });
    const el = await mount({ height: 100, y: 3 }, h('far-grid'), left);
    await el.whenSettled();
    const rows = partsOf(left, 'label').map(({ style }) => Math.floor(parseFloat(style.top)));
    expect(rows.length).to.be.above(2);
    expect(rows.filter((row) => alphaAt(el.context, 107, row) === 0)).to.eql([]);
  });
});
