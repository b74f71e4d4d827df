import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { expect, it, onTestFinished } from 'vitest';
import { describeWithBrowser, launchBrowser, openPage } from './browser.ts';
import { runAll } from './portable-jobs.ts';

describeWithBrowser('core and the plugins in Chromium', () => {
  it('give the numbers that they give on Node', async () => {
    // For this platform, an import of one of Node's modules is an error.
    const { outputFiles } = await build({
      entryPoints: [fileURLToPath(new URL('portable-jobs.ts', import.meta.url))],
      bundle: true,
      platform: 'browser',
      globalName: 'jobs',
      conditions: ['pomace-source'],
      write: false,
    });
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const { page, problems } = await openPage(browser, 'about:blank');
    await page.addScriptTag({ content: outputFiles[0].text });
    const [there, here] = await Promise.all([page.evaluate('jobs.runAll()'), runAll()]);

    expect(problems).toEqual([]);
    const expected = Object.entries(here).map(([name, outcome]) => [
      name,
      typeof outcome === 'string' ? outcome : outcome.map((value) => expect.closeTo(value, 6)),
    ]);
    expect(there).toEqual(Object.fromEntries(expected));
    const refusals = Object.values(here).filter((outcome) => typeof outcome === 'string');
    expect(refusals.filter((text) => !text.startsWith('InputError'))).toEqual([]);
    expect(refusals.length, refusals.join('\n')).toBeLessThan(Object.keys(here).length / 3);
  });
});
