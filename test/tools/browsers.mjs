// Finds the browsers that tests and benchmarks drive, and installs those that are missing.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright';

const WHOLE_CHROMIUM = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** For each program: the variable that may name it, its names on `PATH`, and the Debian packages that have it. */
const PROGRAMS = {
  // The shell is Chromium without its window, and opens a page in a quarter of the time.
  'headless-shell': ['CHROME_PATH', ['chromium-headless-shell', ...WHOLE_CHROMIUM], ['chromium-headless-shell']],
  chromium: ['CHROME_PATH', WHOLE_CHROMIUM, ['chromium']],
  firefox: ['FIREFOX_PATH', ['firefox-esr', 'firefox'], ['firefox-esr']],
  webkit: ['WEBKIT_DRIVER_PATH', ['WebKitWebDriver'], ['webkit2gtk-driver']],
  xvfb: ['XVFB_RUN_PATH', ['xvfb-run'], ['xvfb', 'xauth']],
};

function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

const isChromium = (program) => PROGRAMS[program][0] === 'CHROME_PATH';

function find(program) {
  const [setting, names] = PROGRAMS[program];
  const path = process.env[setting];
  if (path && !existsSync(path)) throw new Error(`${setting} is set to ${path}, which does not exist.`);
  return path || onPath(...names) || (isChromium(program) && [chromium.executablePath()].find(existsSync));
}

/** Installs those of some programs that are missing: with apt-get as root, and otherwise Chromium through Playwright. */
export function install(...programs) {
  const missing = programs.filter((program) => !find(program));
  if (missing.length === 0) return;
  if (process.getuid?.() === 0 && onPath('apt-get')) {
    const packages = missing.flatMap((program) => PROGRAMS[program][2]);
    console.log(`Installing ${packages.join(', ')} with apt-get.`);
    const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
    execFileSync('apt-get', ['update', '-qq'], options);
    execFileSync('apt-get', ['install', '-y', '-qq', ...packages, 'fonts-liberation'], options);
  } else if (missing.some(isChromium)) {
    console.log("Installing Playwright's Chromium.");
    execFileSync('npx', ['playwright', 'install', 'chromium'], {
      stdio: 'inherit',
      shell: process.platform === 'win32',
    });
  }
  const stillMissing = missing.find((program) => !find(program));
  if (stillMissing) {
    const [setting, [name], packages] = PROGRAMS[stillMissing];
    throw new Error(`${name} was not found. Install ${packages.join(' and ')}, or set ${setting}.`);
  }
}

export function programPath(program) {
  install(program);
  return find(program);
}

/** These give canvases an emulated GPU. Its times mean nothing, but its pixels and its counts do. */
export const ACCELERATED = [
  '--use-gl=angle',
  '--use-angle=swiftshader',
  '--ignore-gpu-blocklist',
  '--enable-gpu-rasterization',
  '--disable-gpu-process-crash-limit',
];

export function chromiumOptions({ program = 'headless-shell', args = [] } = {}) {
  const quiet = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];
  return { executablePath: programPath(program), args: [...quiet, '--enable-unsafe-swiftshader', ...args] };
}

/** For Puppeteer. */
export function firefoxOptions(preferences) {
  const quiet = {
    'app.update.enabled': false,
    'toolkit.telemetry.enabled': false,
    'network.captive-portal-service.enabled': false,
    'network.connectivity-service.enabled': false,
  };
  return {
    browser: 'firefox',
    executablePath: programPath('firefox'),
    extraPrefsFirefox: { ...quiet, ...preferences },
  };
}

export const launchChromium = (options) => chromium.launch(chromiumOptions(options));
