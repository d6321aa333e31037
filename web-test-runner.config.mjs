import { esbuildPlugin } from '@web/dev-server-esbuild';
import { chromeLauncher } from '@web/test-runner-chrome';
import { playwrightLauncher } from '@web/test-runner-playwright';
import { chromiumOptions, programPath } from './test/tools/browsers.mjs';
import { bundledPackages } from './test/tools/bundled-packages.mjs';
import { bundledTests } from './test/tools/bundled-tests.mjs';
import { inputPlugin } from './test/tools/input-plugin.mjs';
import { pyramidServer } from './test/tools/pyramid-server.mjs';
import { webkitLauncher } from './test/tools/webkit-launcher.mjs';

const DRAWING = ['internals', 'context', 'layers', 'picture', 'tiles', 'svg'];
const ALL = [...DRAWING, 'element', 'input', 'controls', 'selection'];

const ENGINES = {
  chromium: {
    folders: ALL,
    launcher: () =>
      playwrightLauncher({
        launchOptions: chromiumOptions('--js-flags=--expose-gc'),
        concurrency: +process.env.CONC || 1,
      }),
  },
  firefox: {
    folders: ALL,
    launcher: () =>
      Object.assign(
        chromeLauncher({
          concurrency: 1,
          launchOptions: {
            browser: 'firefox',
            executablePath: programPath('FIREFOX_PATH', ['firefox-esr', 'firefox'], ['firefox-esr']),
            extraPrefsFirefox: {
              'app.update.enabled': false,
              'toolkit.telemetry.enabled': false,
              'network.captive-portal-service.enabled': false,
              'network.connectivity-service.enabled': false,
            },
          },
        }),
        { name: 'Firefox' },
      ),
  },
  webkit: { folders: DRAWING, launcher: webkitLauncher },
};

const { folders, launcher } = ENGINES[process.env.ENGINE ?? 'chromium'];

export default {
  files: folders.map((folder) => `test/${folder}/**/*.test.js`),
  browsers: [launcher()],
  nodeResolve: { exportConditions: ['browser', 'production'] },
  plugins: [bundledTests(), esbuildPlugin({ ts: true, target: 'es2022', tsconfig: 'tsconfig.json' }), inputPlugin()],
  middleware: [bundledPackages(), pyramidServer()],
  testFramework: { config: { timeout: 60_000 } },
  // Tests feed in bad values on purpose, and browsers warn of them.
  filterBrowserLogs: ({ type }) => type !== 'warn',
  browserStartTimeout: 120_000,
  testsFinishTimeout: 600_000,
};
