// Reference antennas built from nothing by pointer and keyboard.
import { readFileSync } from 'node:fs';
import { resonanceFaults } from '../support/resonances.js';
import { expect, test } from './studio.js';

const reference = (name, kind) =>
  JSON.parse(readFileSync(new URL(`../reference/${name}.${kind}.json`, import.meta.url)));

async function begin(studio, start, stop) {
  await studio.openEmpty();
  await studio.fill('Band start', start);
  await studio.fill('Band stop', stop);
  await studio.keys('Shift+F');
}

async function expectResonancesOf(studio, name) {
  const found = await studio.resonances();
  await expect(studio.warnings).toBeEmpty();
  expect(resonanceFaults(found, reference(name, 'expected').resonances, reference(name, 'modescope').sweep)).toEqual(
    [],
  );
}

test('monopole-shorted', async ({ studio }) => {
  await begin(studio, '500M', '8G');
  await studio.keys('g', 'Alt+2', 'r');
  await studio.enter(-20, 2.5);
  await studio.enter(40, 40);
  await studio.keys('Shift+F', 'f');
  await studio.click([0, 0, 1.2]);
  await studio.keys('i');
  await studio.enter(19, 1);
  const { parts } = await studio.design();
  expect(parts.slice(1)).toMatchObject([
    { from: [0, 0, 0], to: [0, 0, 2.5], width: 2 },
    { from: [19, 0, 0], to: [19, 0, 2.5], width: 2 },
  ]);
  await expectResonancesOf(studio, 'monopole-shorted');
});

test('notched-ground-fed', async ({ studio }) => {
  await begin(studio, '0.5G', '5G');
  await studio.keys('r');
  await studio.enter(0, -50);
  await studio.enter(65, 100);
  await studio.keys('Shift+F', 'x');
  await studio.enter(20, -5);
  await studio.enter(50, 10);
  await studio.keys('f');
  await studio.fill('Strip width', 2);
  await studio.hover([56, 0, 0]);
  await expect(studio.page.locator('.status-line')).toContainText('a bridge with a gap');
  await studio.keys();
  await studio.enter(57.5, 0);
  expect((await studio.design()).ports[0].at).toEqual([57.5, 0, 0]);
  await expectResonancesOf(studio, 'notched-ground-fed');
});

test('folded-ground-fed', async ({ studio }) => {
  await begin(studio, '500 MHz', '4');
  await studio.keys('r');
  await studio.enter(0, -20);
  await studio.enter(100, 40);
  await studio.keys('Shift+7', 'Shift+F', 'e');
  await studio.click([100, 8, 0]);
  await studio.hover([100, 8, 15]);
  await studio.enter(10, 35);
  await studio.fill('Work plane offset', 10);
  await studio.keys('Escape', 'r');
  await studio.enter(50.85, -20);
  await studio.enter(49.15, 40);
  await studio.keys('Escape', 'Alt+3');
  await studio.fill('Work plane offset', 72.5);
  await studio.keys('r');
  await studio.enter(-13.5, 0.5);
  await studio.enter(27, 9.5);
  await studio.keys('f');
  await studio.fill('Strip width', 1.2);
  await studio.keys();
  await studio.enter(0, 0.25);
  expect((await studio.design()).parts.at(-1)).toMatchObject({ from: [72.5, 0, 0], to: [72.5, 0, 0.5], width: 1.2 });
  await expectResonancesOf(studio, 'folded-ground-fed');
});

test('loop-with-dipole', async ({ studio }) => {
  await begin(studio, '100M', '1G');
  await studio.keys('l');
  await studio.fill('Wire radius', 0.5);
  await studio.click([0, 0, 0]);
  await studio.enter(114.5);
  await studio.keys('Shift+F', 'w');
  await studio.click([-114, 0.6, 0]);
  await expect(studio.page.locator('.snap')).toHaveText('vertex');
  await studio.click([115, -0.7, 0]);
  await studio.keys('Enter', 'f');
  await studio.click([0.8, 0, 0]);
  expect(await studio.design()).toMatchObject({
    parts: [
      { radii: [114.5, 114.5] },
      {
        points: [
          [-114.5, 0, 0],
          [114.5, 0, 0],
        ],
      },
    ],
    ports: [{ at: [0, 0, 0] }],
  });
  await expectResonancesOf(studio, 'loop-with-dipole');
});
