// Figures for a paper, and the animation.
import { writeFileSync } from 'node:fs';
import { dipole, ORIGIN, Z } from '../support/antennas.js';
import { gap } from '../support/designs.js';
import { isColourful, isInk, readPng } from './pictures.js';
import { expect, test } from './studio.js';
import { drawn, showTab } from './views.js';

function kept(name, bytes) {
  if (process.env.SCREENSHOTS) writeFileSync(`${process.env.SCREENSHOTS}/${name}`, bytes);
  return bytes;
}

test('the view is cropped to a column at 300 dpi, on white or on nothing, and can be animated', async ({
  studio,
  page,
}) => {
  await studio.open();
  await expect(page.locator('.colour-bar .beyond.high')).toBeVisible();
  await expect(page.locator('.colour-bar li')).toHaveText(['0', '5', '10', '15', '20']);
  await studio.zoom([0, 0, 20], 300);
  await studio.button('Figure of the view…').click();
  await expect(studio.dialog).toContainText('89 ×');
  const narrow = kept('view.png', await studio.savedFigure());
  expect(narrow.toString('latin1', 37, 41)).toBe('pHYs');
  expect(narrow.readUInt32BE(41)).toBe(11811);
  const { width, share } = readPng(narrow);
  expect(width).toBe(1050);
  // The plate is in colour, and the ground under it grey.
  expect(share((...colour) => isColourful(...colour) || colour[0] < 240)).toBeGreaterThan(0.35);
  expect(share(isInk, [0, 0.88, 1, 1])).toBeGreaterThan(0.003);

  await studio.button('Two columns').click();
  await page.getByRole('checkbox', { name: 'Transparent' }).check();
  await expect(studio.dialog).toContainText('182 ×');
  const wide = readPng(kept('view-wide.png', await studio.savedFigure()));
  expect([wide.width, wide.share((r, g, b, alpha) => alpha === 0, [0, 0, 0.05, 1])]).toEqual([2150, 1]);

  await studio.button('One column').click();
  await studio.button('Animation').click();
  const { name, bytes } = await studio.download(() => studio.button('Save GIF').click());
  kept('animation.gif', bytes);
  const frames = bytes.toString('latin1').split('\x00\x21\xf9\x04');
  expect([name, bytes.toString('latin1', 0, 6)]).toEqual(['square-monopole-animation.gif', 'GIF89a']);
  // A mode is a standing wave, so its two half periods look alike.
  expect([frames.length > 29, new Set(frames).size > 15]).toEqual([true, true]);
});

test('a plot is saved without the last drag’s ghost, with its limits labelled and its dip whole', async ({
  studio,
  page,
}) => {
  await studio.openEmpty();
  const matched = dipole({ parameters: { R: 71 }, ports: [gap('d', ORIGIN, Z, { referenceOhms: 'R' })] });
  await studio.load(matched);
  await showTab(page, 'Feed');
  await page.getByRole('slider', { name: 'R slider' }).press('ArrowRight');
  await studio.solved();
  const holder = (await drawn(page, 'scattering')).locator('.plot-holder');
  await expect(holder.locator('.js-line')).toHaveCount(2);
  const [dip, floor] = await holder.evaluate(({ data, layout }) => [Math.min(...data[0].y), layout.yaxis.range[0]]);
  expect(dip).toBeLessThan(-38);
  expect(floor).toBeLessThan(dip);
  await studio.button('Export Return loss').click();
  await page.getByRole('menuitem', { name: 'Figure' }).click();
  kept('plot.png', await studio.savedFigure());
  const svg = String((await studio.download(() => studio.button('Save SVG').click())).bytes);
  expect(svg.match(/class="js-line"/g)).toHaveLength(1);
  for (const text of ['width="252pt"', '>−10 dB<', '>−6 dB<', '>S11<']) expect(svg).toContain(text);
});
