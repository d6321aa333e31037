// Runs suites side by side, and prints each one's output when it ends. Usage: node test/tools/run.mjs PLAN
import { exec } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { install } from './browsers.mjs';

const inBrowser = (ENGINE, SUITE) => ({ name: `${ENGINE}, ${SUITE}`, command: 'npx wtr', env: { ENGINE, SUITE } });
function inNode(name) {
  const files = readdirSync(`test/${name}`).filter((file) => file.endsWith('.test.mjs'));
  const paths = files.map((file) => `test/${name}/${file}`);
  return { name, command: `node --test --test-reporter=spec --test-concurrency=2 ${paths.join(' ')}` };
}

const OTHER_ENGINES = ['firefox', 'webkit', 'xvfb'];

/** The stages of a plan run in turn, and the suites of a stage together. Input mostly waits, and leaves the cores to others. */
const PLANS = {
  chromium: {
    programs: ['headless-shell'],
    stages: [[inBrowser('chromium', 'input'), inNode('package')], [inBrowser('chromium', 'drawing')]],
  },
  gpu: { programs: ['headless-shell', 'firefox'], stages: [[inBrowser('chromium-gpu', 'oracles'), inNode('gpu')]] },
  browsers: { programs: OTHER_ENGINES, stages: [[inBrowser('firefox', 'all'), inBrowser('webkit', 'all')]] },
  engines: {
    programs: OTHER_ENGINES,
    stages: [[inBrowser('firefox', 'engine-specific'), inBrowser('webkit', 'engine-specific')]],
  },
};

async function run({ name, command, env }) {
  const start = performance.now();
  console.log(`Running: ${name}`);
  const options = { env: { ...process.env, ...env }, maxBuffer: Infinity };
  const [error, output] = await new Promise((resolve) => exec(`${command} 2>&1`, options, (...all) => resolve(all)));
  console.log(
    `${output}${error ? 'FAILED' : 'Passed'}: ${name}, in ${Math.round((performance.now() - start) / 1000)} s`,
  );
  if (error) process.exitCode = 1;
}

const { programs, stages } = PLANS[process.argv[2]];
// Two suites must not call apt-get at once.
install(...programs);
for (const suites of stages) await Promise.all(suites.map(run));
