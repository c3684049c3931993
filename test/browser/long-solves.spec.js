// What the user sees of a long solve, of a design opened again, and of a study that runs elsewhere.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { band, design, plate, rectangle, wire } from '../support/designs.js';
import { expect, test } from './studio.js';
import { drawn, keepPicture, pick, showTab } from './views.js';

const sheet = (maxEdge) =>
  design([plate('sheet', [rectangle([0, 0], [60, 40]), rectangle([48, 31], [61, 41], true)])], {
    mesh: { maxEdge },
    ...band(1e9, 4e9, 41, 4),
  });

test('a long solve shows a coarse answer first, marked as such, and can be cancelled', async ({ studio, page }) => {
  await studio.openEmpty();
  await studio.upload('sheet.modescope.json', JSON.stringify(sheet(1.1)));
  const [status, caption] = [page.getByTestId('status'), page.getByTestId('caption')];
  await expect(status).toContainText(/Coarse answer shown\. \d{5} unknowns, about \d+ (s|min)/);
  await expect(caption).toContainText(/J1 at .*, on a coarse mesh/);
  await expect(page.locator('.stale, .outdated')).toHaveCount(0);
  await drawn(page, 'angle');
  await keepPicture(page, 'coarse-answer');
  await studio.button('Cancel').click();
  await expect(status).toHaveAttribute('data-state', 'cancelled');
  await expect(caption).toHaveClass(/outdated/);
});

test('an unchanged design is shown again without a solve, and a changed one is solved', async ({ studio, page }) => {
  await studio.openEmpty();
  await studio.load(sheet(8));
  const resonances = await studio.resonances();
  const isKept = async () => (await indexedDB.databases()).some(({ name }) => name === 'modescope-solutions');
  await expect.poll(() => page.evaluate(isKept)).toBe(true);
  await page.waitForTimeout(2000);
  await page.reload();
  await expect(page.getByTestId('status')).toContainText('solved earlier');
  expect(await studio.resonances()).toEqual(resonances);
  await drawn(page, 'angle');
  await studio.load(sheet(9));
  await expect(page.getByTestId('status')).toContainText('solved in');
});

test('a device with little memory gets a message', async ({ studio, page }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, 'deviceMemory', { value: 1 }));
  await studio.openEmpty();
  await studio.upload('sheet.modescope.json', JSON.stringify(sheet(1.1)));
  await expect(page.getByText(/this device can spare about 0\.4 GB/).first()).toBeVisible();
  await keepPicture(page, 'little-memory');
});

test('a study is saved as jobs, and their results are plotted', async ({ studio, page }, info) => {
  const dipole = design(
    [
      wire(
        'dipole',
        [
          [0, '-L/2', 0],
          [0, 'L/2', 0],
        ],
        1,
      ),
    ],
    { parameters: { L: 500 }, ...band(1e8, 7e8, 21, 2) },
  );
  await studio.openEmpty();
  await studio.load(dipole);
  await showTab(page, 'Design aids');
  await pick(page, 'Design aid', 'Parameter study');
  await studio.fill('L steps', 3);
  const { bytes } = await studio.download(() => studio.button('Save as jobs').click());
  const files = unzipSync(bytes);
  mkdirSync(info.outputDir, { recursive: true });
  writeFileSync(info.outputPath('design.json'), files['design.modescope.json']);
  const command = [
    'dist/node/cli.js',
    'aid',
    info.outputPath('design.json'),
    'study',
    '--options',
    Buffer.from(files['options.json']).toString(),
  ];
  const results = ['3', '1'].map((job) => ({
    name: `results-${job}.jsonl`,
    mimeType: 'text/plain',
    buffer: execFileSync(process.execPath, [...command, '--job', job]),
  }));
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), studio.button('Read results…').click()]);
  await chooser.setFiles(results);
  await expect(page.getByTestId('aid-summary')).toHaveText(
    '2 of 3 geometries are solved. There is no result for job 2.',
  );
  await expect(await drawn(page, 'study')).toContainText('J1');
  await keepPicture(page, 'study-jobs');
});
