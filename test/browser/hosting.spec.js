// The built site on a plain static host, under a sub-path.
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import path from 'node:path';
import { expect, test as base } from '@playwright/test';
import puppeteer from 'puppeteer-core';
import { findProgram } from '../../scripts/find-program.js';

const PREFIX = '/some/where/';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern
  async host({}, use) {
    const host = { isUpdated: false };
    const server = createServer(async ({ url }, response) => {
      const file = url.startsWith(PREFIX) ? url.slice(PREFIX.length) || 'index.html' : 'outside';
      const body = await readFile(path.join('dist/site', file)).catch(() => undefined);
      response.writeHead(body ? 200 : 404, { 'content-type': TYPES[path.extname(file)] ?? 'text/plain' });
      response.end(
        host.isUpdated && file === 'offline.js' ? `${body}`.replace("VERSION = '", "VERSION = 'next") : body,
      );
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    host.address = `http://127.0.0.1:${server.address().port}${PREFIX}`;
    host.stop = () => server.close().closeAllConnections();
    await use(host);
    host.stop();
  },
});
test.use({ serviceWorkers: 'allow' });

const expectSolved = async (page) => {
  await expect(page.getByRole('button', { name: 'Mode J1', exact: true })).toBeVisible();
  await expect(page.locator('.js-plotly-plot .scatterlayer .trace').first()).toBeAttached();
};

test('works offline after one visit, and an update leaves the open design alone', async ({ page, host }) => {
  await page.goto(host.address);
  await expectSolved(page);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  const name = page.getByRole('textbox', { name: 'Design name' });
  await name.fill('Mine');
  await name.press('Enter');

  host.isUpdated = true;
  await page.evaluate(async () => {
    window.isSamePage = true;
    await (await navigator.serviceWorker.ready).update();
  });
  await expect.poll(() => page.evaluate(async () => Boolean((await navigator.serviceWorker.ready).waiting))).toBe(true);
  expect(await page.evaluate(() => window.isSamePage)).toBe(true);

  host.stop();
  await page.reload();
  await expectSolved(page);
  await expect(name).toHaveValue('Mine');
});

test('solves and plots in Firefox', async ({ host }) => {
  // Playwright drives only its own build of Firefox.
  const browser = await puppeteer.launch({ browser: 'firefox', executablePath: findProgram('firefox-esr', 'firefox') });
  try {
    const page = await browser.newPage();
    await page.setViewport({ width: 1366, height: 768 });
    await page.goto(host.address);
    await page.waitForSelector('[data-state="solved"]', { timeout: 90_000 });
    await page.waitForSelector('.js-plotly-plot .scatterlayer .trace');
    expect(await page.$eval('body', (body) => body.innerText)).toMatch(/J1\s+1\.2\d* GHz/);
  } finally {
    await browser.close();
  }
});
