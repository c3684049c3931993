// The built studio in Chromium, with a recorder in the page so that the driver's own delays are not counted.
import path from 'node:path';
import { chromium } from '@playwright/test';
import { preview } from 'vite';
import config from '../playwright.config.js';

/** Runs in the page. `record.events` holds the latest time of each thing that happened. */
function installRecorder() {
  const record = (window.record = { events: {}, solveTimes: [] });
  const note = (name) => (record.events[name] = performance.now());
  new PerformanceObserver((list) =>
    record.solveTimes.push(...list.getEntriesByName('solve-frequency').map(({ duration }) => duration)),
  ).observe({ type: 'measure' });
  for (const type of ['keydown', 'click', 'pointermove'])
    addEventListener(type, ({ timeStamp }) => (record.events = { input: timeStamp }), true);
  const { terminate } = Worker.prototype;
  Worker.prototype.terminate = function () {
    terminate.call(this);
    note('terminated');
  };
  new MutationObserver((changes) => {
    for (const { target, attributeName } of changes) {
      if (attributeName === 'data-state' && target.dataset.testid === 'status') note(target.dataset.state);
      if (target.className === 'caption ' && !record.events.painted) note('painted');
    }
  }).observe(document, { subtree: true, attributeFilter: ['data-state', 'class'] });
}

function driverOf(page) {
  // Keeps the dialog intercepted, which otherwise starts a moment after it is waited for.
  page.on('filechooser', () => {});
  const field = (name) => page.getByRole('textbox', { name, exact: true });
  const until = async (name) => {
    await page.waitForFunction((key) => window.record.events[key], name, { polling: 50 });
    return page.evaluate(() => window.record.events);
  };
  async function upload(design) {
    await page.locator('#viewport').focus();
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.keyboard.press('Control+o')]);
    await chooser.setFiles({
      name: 'bench.modescope.json',
      mimeType: 'application/json',
      buffer: Buffer.from(JSON.stringify(design)),
    });
  }
  /** Until the charts have been drawn too. */
  const idle = () => page.evaluate(() => new Promise((resolve) => setTimeout(() => requestIdleCallback(resolve), 150)));
  return {
    page,
    until,
    upload,
    idle,
    async load(design) {
      await upload(design);
      await until('solved');
      await idle();
    },
    /** Moving the top of the band makes any design mesh, fill and solve anew. */
    async setStop(hertz) {
      await field('Band stop').fill(`${hertz} Hz`);
      await page.keyboard.press('Enter');
      return until('solved');
    },
    takeSolveTimes: () => page.evaluate(() => window.record.solveTimes.splice(0)),
    /** The processor time of each main-thread task during `work`, in ms. Waits for software drawing do not count. */
    async tasksDuring(work) {
      const browser = page.context().browser();
      await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline'] });
      await work();
      const { traceEvents } = JSON.parse(await browser.stopTracing());
      const threadOf = ({ pid, tid }) => `${pid} ${tid}`;
      const mains = new Set(traceEvents.filter(({ args }) => args?.name === 'CrRendererMain').map(threadOf));
      const tasks = traceEvents.filter((event) => event.name === 'RunTask' && event.tdur && mains.has(threadOf(event)));
      if (tasks.length === 0) throw new Error('The trace holds no task of the main thread.');
      return tasks.map(({ tdur }) => tdur / 1000);
    },
  };
}

export async function withStudio(work, beforeOpening) {
  const server = await preview({
    root: path.join(import.meta.dirname, '..'),
    preview: { host: '127.0.0.1', port: 0 },
    logLevel: 'silent',
  });
  const { launchOptions, viewport } = config.use;
  let browser;
  try {
    browser = await chromium.launch({ ...launchOptions, args: [...launchOptions.args, '--js-flags=--expose-gc'] });
    const page = await browser.newPage({ viewport, serviceWorkers: 'block' });
    await page.addInitScript(installRecorder);
    await beforeOpening?.(page);
    await page.goto(server.resolvedUrls.local[0]);
    const studio = driverOf(page);
    await studio.until('solved');
    return await work(studio);
  } finally {
    await browser?.close();
    await server.close();
  }
}
