import { AxeBuilder } from '@axe-core/playwright'
import { expect, type Page } from '@playwright/test'
import { title } from './app.ts'

/** Expects axe to find nothing, and the page not to scroll sideways. */
export async function audit(page: Page, where: string, part = 'html'): Promise<void> {
  // The legacy mode differs only for frames, and saves opening a blank page for every run.
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().include(part).analyze()
  expect
    .soft(
      violations.map(({ id, nodes }) => `${id}: ${nodes[0]?.html}`),
      where,
    )
    .toEqual([])
  expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), where).toBe(page.viewportSize()?.width)
}

/** Goes to another screen as a link would, which is much quicker than loading the app again. */
async function show(page: Page, path: string): Promise<void> {
  await page.getByRole('main').blur()
  await page.evaluate((to) => {
    history.pushState(null, '', to)
    dispatchEvent(new PopStateEvent('popstate'))
  }, path)
  // The shell moves the focus once the new screen has replaced the old.
  await expect(page.getByRole('main')).toBeFocused()
}

/** Audits each screen, and the sheets that the buttons named for its path open. */
export async function auditScreens(page: Page, paths: string[], sheets: Record<string, RegExp[]> = {}): Promise<void> {
  for (const path of paths) {
    await show(page, path)
    await expect(title(page)).toBeVisible()
    await expect(page.getByText('Loading…')).toHaveCount(0)
    await audit(page, path)
    for (const opener of sheets[path] ?? []) {
      await page.getByRole('button', { name: opener }).click()
      await expect(page.getByRole('dialog')).toBeVisible()
      await audit(page, `${path} ${opener.source}`, 'dialog')
      await page.keyboard.press('Escape')
    }
  }
}
