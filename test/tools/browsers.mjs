// Finds the browsers that tests and benchmarks drive, and installs those that are missing.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright';

export function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

const canUseApt = () => process.getuid?.() === 0 && onPath('apt-get');

function installWithApt(...packages) {
  console.log(`Installing ${packages.join(', ')} with apt-get.`);
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  execFileSync('apt-get', ['update', '-qq'], options);
  execFileSync('apt-get', ['install', '-y', '-qq', ...packages, 'fonts-liberation'], options);
}

function fromSetting(name) {
  const path = process.env[name];
  if (path && !existsSync(path)) throw new Error(`${name} is set to ${path}, which does not exist.`);
  return path || undefined;
}

export function chromiumPath() {
  const find = () =>
    fromSetting('CHROME_PATH') ??
    onPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable') ??
    [chromium.executablePath()].find(existsSync);
  if (find()) return find();
  console.log('No Chromium was found in CHROME_PATH or on PATH.');
  if (canUseApt()) installWithApt('chromium');
  else {
    console.log("Installing Playwright's Chromium.");
    execFileSync('npx', ['playwright', 'install', 'chromium'], {
      stdio: 'inherit',
      shell: process.platform === 'win32',
    });
  }
  return find();
}

/** The path of a program that Debian's `packages` provide. */
export function programPath(setting, names, packages) {
  const find = () => fromSetting(setting) ?? onPath(...names);
  if (!find() && canUseApt()) installWithApt(...packages);
  if (!find()) throw new Error(`${names[0]} was not found. Install ${packages.join(' and ')}, or set ${setting}.`);
  return find();
}

export function chromiumOptions(...args) {
  const quiet = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];
  return { executablePath: chromiumPath(), args: [...quiet, '--enable-unsafe-swiftshader', ...args] };
}

export const launchChromium = (...args) => chromium.launch(chromiumOptions(...args));
