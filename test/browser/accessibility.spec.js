import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './studio.js';

for (const colorScheme of ['light', 'dark']) {
  test(`axe-core finds no serious violation, ${colorScheme}`, async ({ studio, page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    async function audit() {
      const { violations } = await new AxeBuilder({ page }).analyze();
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect(
        serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html.slice(0, 160)).join(' | ')}`),
      ).toEqual([]);
    }
    await studio.open();
    await studio.parts.first().click();
    for (const tab of await page.getByRole('tab').all()) {
      await tab.click();
      await audit();
    }
    await studio.keys('r');
    await audit();
    for (const keys of ['Control+k', '?', 'Shift+A', 'Control+Shift+O']) {
      await studio.keys(keys);
      await expect(studio.dialog).toBeVisible();
      await audit();
      await page.keyboard.press('Escape');
    }
    await studio.button('Examples').click();
    await audit();
  });
}
