import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './studio.js';

async function begin(studio) {
  await studio.open();
  const tour = studio.page.getByRole('region', { name: 'Tour' });
  await expect(tour).toHaveCount(0);
  await studio.button('Tour').click();
  await expect(tour).toContainText('The page is blank');
  await expect(studio.button('Next')).toBeDisabled();
  return { tour, status: tour.getByRole('status') };
}

const pickTool = (studio, name) => studio.page.getByRole('toolbar').getByRole('button', { name, exact: true }).click();

test('the tour leads from a blank page to a matched antenna with the real tools', async ({ studio, page }) => {
  const { tour, status } = await begin(studio);
  await pickTool(studio, 'Wire');
  await studio.click([-40, 0, 0]);
  await studio.click([40, 0, 0]);
  await page.keyboard.press('Enter');
  await expect(status).toContainText(/J1 resonates at 1\.\d\d GHz/);
  await studio.button('Next').click();

  await expect(studio.button('Next')).toBeDisabled();
  await studio.button('Mode J2').click();
  await studio.button('Next').click();

  await expect(status).toContainText(/80 mm long; try (59|60)/);
  await studio.click([-20, 0, 0]);
  await studio.drag([40, 0, 0], [20, 0, 0]);
  await expect(status).toContainText('close enough');
  await studio.button('Next').click();

  await pickTool(studio, 'Feed');
  await studio.click([-10, 0, 0]);
  await studio.button('Next').click();

  await page.getByRole('tab', { name: 'Feed' }).click();
  await expect(status).toContainText(/S11 is −1\d\.\d dB at 2\.4 GHz: matched/);
  expect((await new AxeBuilder({ page }).include('.tour').analyze()).violations).toEqual([]);
  await studio.button('Finish').click();
  await expect(tour).toHaveCount(0);
  await expect(page.getByTestId('table-matched')).toContainText(/2\.[23]\d\d GHz.*2\.[45]\d\d GHz/);
});

test('the tour can do each step itself, and mends a wrong turn', async ({ studio, page }) => {
  const { status } = await begin(studio);
  await pickTool(studio, 'Rectangle');
  await studio.drag([-30, -20, 0], [30, 20, 0]);
  await expect(status).toContainText('one straight wire');
  for (let step = 1; step <= 3; step++) {
    await studio.button('Do it for me').click();
    await studio.button('Next').click();
  }
  await pickTool(studio, 'Feed');
  await studio.click([22, 0, 0]);
  await studio.button('Next').click();
  await expect(status).toContainText('Move the feed to the middle');
  await expect(studio.button('Finish')).toBeDisabled();
  await studio.button('Do it for me').click();
  await expect(status).toContainText('matched');
  await expect(page.getByRole('tab', { name: 'Feed' })).toHaveAttribute('aria-selected', 'true');
  expect((await studio.design()).ports).toMatchObject([{ at: [0, 0, 0] }]);
});

test('the tour ends when dismissed or when another design opens, and keeps what was drawn', async ({ studio }) => {
  const { tour } = await begin(studio);
  await studio.button('Do it for me').click();
  await studio.button('End the tour').click();
  await expect(tour).toHaveCount(0);
  await expect(studio.parts).toHaveText(['wire']);

  await studio.menu('Help', 'tour');
  await expect(tour).toContainText('1 of 5');
  await studio.menu('File', 'New design');
  await expect(tour).toHaveCount(0);
});
