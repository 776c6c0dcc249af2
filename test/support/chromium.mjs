import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';
import { hasPackagedChromium, packagedChromium } from './packaged-chromium.mjs';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  join(process.env.PROGRAMFILES ?? '/', 'Google/Chrome/Application/chrome.exe'),
];

export const chromiumArgs = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
];

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

const onPath = (names) =>
  names.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)));

const installedChromium = () => process.env.CHROME_PATH || [...onPath(NAMES), ...USUAL_PLACES].find(isExecutable);

/** Launch options for Puppeteer: FIREFOX_PATH, else a Firefox on PATH. Undefined if there is none. */
export function firefoxOptions() {
  const executablePath = process.env.FIREFOX_PATH || onPath(['firefox-esr', 'firefox']).find(isExecutable);
  return executablePath && { browser: 'firefox', executablePath };
}

/** CHROME_PATH, else a Chromium on PATH or in its usual place, else the one inside an npm package. */
export async function chromiumPath() {
  return installedChromium() ?? packagedChromium();
}

/** Launch options for Puppeteer, which unlike Playwright leaves the sandbox on. */
export async function puppeteerOptions() {
  const packaged = installedChromium() === undefined;
  // The sandbox refuses root, and the packaged build comes without its helper.
  const unsandboxed = packaged || process.getuid?.() === 0;
  return {
    executablePath: await chromiumPath(),
    headless: packaged ? 'shell' : true,
    args: unsandboxed ? [...chromiumArgs, '--no-sandbox'] : chromiumArgs,
  };
}

/** A headless Playwright browser. */
export async function launchChromium(path = chromiumPath(), ...args) {
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath: await path, args: [...chromiumArgs, ...args] });
}

/** The packaged browser has no windows to build, so it opens each of many people's pages a second sooner. */
export const launchLightChromium = () =>
  launchChromium(
    !process.env.CHROME_PATH && hasPackagedChromium ? packagedChromium() : chromiumPath(),
    '--process-per-site',
  );
