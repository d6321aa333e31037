// `ENGINE` chooses the browser, and `SUITE` the files: see test/tools/suites.mjs.
import { chromeLauncher } from '@web/test-runner-chrome';
import { playwrightLauncher } from '@web/test-runner-playwright';
import { ACCELERATED, chromiumOptions, firefoxOptions } from './test/tools/browsers.mjs';
import { bundledPackages } from './test/tools/bundled-packages.mjs';
import { bundledTests } from './test/tools/bundled-tests.mjs';
import { inputPlugin } from './test/tools/input-plugin.mjs';
import { pyramidServer } from './test/tools/pyramid-server.mjs';
import { freePort } from './test/tools/serve.mjs';
import { filesOf } from './test/tools/suites.mjs';
import { webkitLauncher } from './test/tools/webkit-launcher.mjs';

const { ENGINE = 'chromium', SUITE = 'all' } = process.env;

// Each of Chromium's pages has a focus and a pointer of its own. The other browsers' have not, so they run one file at a time.
const LAUNCHERS = {
  chromium: () =>
    playwrightLauncher({ launchOptions: chromiumOptions({ args: ['--js-flags=--expose-gc'] }), concurrency: 4 }),
  'chromium-gpu': () =>
    playwrightLauncher({
      launchOptions: chromiumOptions({ args: ['--js-flags=--expose-gc', ...ACCELERATED] }),
      createBrowserContext: ({ browser }) =>
        browser.newContext({ userAgent: `Chrome/${browser.version()} Accelerated` }),
      concurrency: 2,
    }),
  firefox: () =>
    Object.assign(
      chromeLauncher({
        concurrency: 1,
        launchOptions: firefoxOptions(),
      }),
      { name: 'Firefox' },
    ),
  webkit: webkitLauncher,
};

export default {
  files: filesOf(SUITE),
  browsers: [LAUNCHERS[ENGINE]()],
  port: await freePort(),
  plugins: [bundledTests(), inputPlugin()],
  middleware: [bundledPackages(), pyramidServer()],
  testFramework: { config: { timeout: 60_000 } },
  // Tests feed in bad values on purpose, and browsers warn of them.
  filterBrowserLogs: ({ type }) => type !== 'warn',
  browserStartTimeout: 120_000,
  testsFinishTimeout: 600_000,
};
