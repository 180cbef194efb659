// What the tests of <xsift-search> read from a page.

import axe from 'axe-core';

export const box = (page) => page.getByRole('combobox');
export const titles = (page) => page.locator('xsift-search .title').allTextContents();
export const marks = (page) => page.locator('xsift-search mark').allTextContents();

/** Waits until screen readers have been told exactly this. */
export const announced = (page, text) =>
  page.getByRole('status').getByText(text, { exact: true }).waitFor({ timeout: 10_000 });

export async function search(page, words, count) {
  await box(page).fill('');
  await box(page).fill(words);
  await announced(page, count);
}

export async function violations(page, context) {
  await page.evaluate(axe.source);
  const found = await page.evaluate((at) => axe.run(at ?? document, { preload: false }), context);
  return found.violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}
