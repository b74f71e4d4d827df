import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { describe, it } from 'vitest';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
/** No host name resolves, so the browser's own services stay off the network. */
const FLAGS = ['--enable-unsafe-swiftshader', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND'];

/** The browser that `POMACE_CHROMIUM` names, or else the first on the PATH. */
const executablePath =
  process.env.POMACE_CHROMIUM ??
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find((path) => existsSync(path));

/** A suite that needs Chromium. Without it the suite is skipped, or fails under CI=true. */
export function describeWithBrowser(name: string, body: () => void) {
  if (executablePath) {
    describe(name, body);
  } else if (process.env.CI === 'true') {
    it(name, () => {
      throw new Error('Chromium is missing. Install it, or set POMACE_CHROMIUM to its path.');
    });
  } else {
    process.stderr.write(`Skipped "${name}": no Chromium on the PATH or in POMACE_CHROMIUM.\n`);
    it.skip(name, () => {});
  }
}

/** Starts headless Chromium, with WebGL in software. The caller closes it. */
export async function launchBrowser(): Promise<Browser> {
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath, args: FLAGS, timeout: 120_000 });
}

/**
 * Opens a `file:` URL, with the network off. `problems` grows by each uncaught error, each error on the console and
 * each request for anything but a local file.
 */
export async function openPage(browser: Browser, url: string): Promise<{ page: Page; problems: string[] }> {
  const page = await browser.newPage({ offline: true });
  const problems: string[] = [];
  page.setDefaultTimeout(120_000);
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('request', (request) => {
    if (!/^(file|data|blob):/.test(request.url())) problems.push(`Requested ${request.url()}`);
  });
  await page.goto(url);
  return { page, problems };
}
