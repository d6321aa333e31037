import { expect } from '@open-wc/testing';
import { lengthText, roundLength } from '../../src/controls/scale-bar/lengths.ts';
import { numberTicks } from '../../src/controls/ticks/numbers.ts';
import { fixedText, toFixed, toNumber } from '../../src/controls/ticks/ticks.ts';
import { timeTicks } from '../../src/controls/ticks/times.ts';
import { seeded } from '../support/random.js';

const HOUR = 3.6e6;

function timesIn(zone, from, to, count) {
  const [first, last] = [from, to].map(Date.parse);
  const made = timeTicks('ms', zone)(toFixed(String(first)), toFixed(String(last)), (last - first) / count);
  return { instants: made.ticks.map(({ value }) => toNumber(value)), ...made.describe('en-GB') };
}

describe('number ticks', () => {
  it('are exact far out, with the shared digits once', () => {
    const made = numberTicks(toFixed('1000000000000000000000000.1'), toFixed('1000000000000000000000000.75'), 0.15);
    expect(made.ticks.map(({ value }) => fixedText(value).slice(-4))).to.eql(['00.2', '00.4', '00.6']);
    expect(made.describe('en')).to.eql({
      labels: ['+0.2', '+0.4', '+0.6'],
      shared: '1,000,000,000,000,000,000,000,000',
    });
  });

  it('have short labels that add up to their values, at any distance and step', () => {
    const { between, integer } = seeded(1);
    const parsed = (label) => toFixed(label.replace(/[,+]/g, '').replace('−', '-') || '0');
    for (let round = 0; round < 1000; round++) {
      const power = integer(-20, 20);
      const from = toFixed(`${between(-9, 9)}e${power + integer(0, 15)}`);
      const made = numberTicks(from, from + toFixed(`9e${power}`), between(0.5, 2) * 10 ** power);
      const { labels, shared } = made.describe('en');
      expect(made.ticks.length).to.be.within(1, 19);
      made.ticks.forEach(({ value }, at) => {
        expect(parsed(shared) + parsed(labels[at]) === value, `${shared} ${labels[at]}`).to.be.true;
        expect(labels[at].length, labels[at]).to.be.below(14);
      });
    }
  });
});

describe('time ticks', () => {
  it('begin years and centuries on the first of January', () => {
    expect(timesIn('UTC', '2019-12-19', '2023-02-01', 4).instants).to.eql(
      [2020, 2021, 2022, 2023].map((year) => Date.UTC(year)),
    );
    expect(timesIn('UTC', '1650-01-01', '2050-01-01', 5).labels).to.eql(['1700', '1800', '1900', '2000']);
  });

  it('share a year only while there is one', () => {
    expect(timesIn('UTC', '2024-02-01', '2024-11-01', 9).shared).to.equal('2024');
    expect(timesIn('UTC', '2024-08-01', '2025-05-01', 9).shared).to.equal('');
  });

  it('fall on midnight across daylight saving', () => {
    const { instants, labels } = timesIn('Europe/Paris', '2025-03-28T12:00Z', '2025-04-01T12:00Z', 5);
    expect(labels).to.eql(['29 Mar', '30 Mar', '31 Mar', '1 Apr']);
    expect(instants.slice(1).map((instant, at) => (instant - instants[at]) / HOUR)).to.eql([24, 23, 24]);
  });

  it('skip the hour that clocks skip, and repeat the one that they repeat', () => {
    const hours = (day) => timesIn('Europe/Paris', `${day}T00:00Z`, `${day}T02:00Z`, 3).labels;
    expect(hours('2025-03-30')).to.eql(['01:00', '03:00', '04:00']);
    expect(hours('2025-10-26')).to.eql(['02:00', '02:00', '03:00']);
  });

  it('reach single nanoseconds', () => {
    const made = timeTicks('ns', 'UTC')(toFixed('1766188800123456789'), toFixed('1766188800123456791'), 0.5);
    expect(made.describe('en-GB')).to.eql({
      labels: ['789 ns', '790 ns', '791 ns'],
      shared: '20 Dec 2025 00:00:00.123456',
    });
  });
});

describe("a scale bar's length", () => {
  it('is round, and has the prefix that suits it', () => {
    const texts = [
      [2600, 'µm'],
      [0.07, 'mm'],
      [6e6, 'm'],
      [1300, 'ft'],
    ].map(([length, unit]) => lengthText(roundLength(length), unit, 'en'));
    expect(texts).to.eql(['2 mm', '50 µm', '5,000 km', '1,000 ft']);
  });
});
