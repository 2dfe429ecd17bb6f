import { DAY, HOUR } from '../src/lib/time/instants.ts'
import { readLaunchManifest } from '../tools/bench/launch-size.ts'
import {
  button,
  closeApp,
  everythingStored,
  link,
  publishEvent,
  readyForOffline,
  rowsOf,
  title,
} from './support/app.ts'
import { expect, signIn, test } from './support/fixtures.ts'

const HOSTILE = '</script><img src=x onerror="document.title=1"> $& <!--'

const standIn = (page) => page.locator('#root[data-stand-in]')

const storedSnapshot = async (page) =>
  (await rowsOf(page, 'muster', 'settings')).map(Object).find(({ key }) => key === 'snapshot')?.value

/** With no signal as well, a launch then shows only what it can before the app starts, and fails to start it. */
async function loseScript(page) {
  await page.evaluate(async (scripts) => {
    for (const name of await caches.keys())
      for (const script of scripts) await (await caches.open(name)).delete(`/${script}`)
  }, readLaunchManifest().scripts)
  await (await page.context().newCDPSession(page)).send('Network.clearBrowserCache')
}

async function changeSetting(page, key, value) {
  await closeApp(page)
  await page.evaluate(
    (row) =>
      new Promise((resolve) => {
        const opening = indexedDB.open('muster')
        opening.addEventListener('success', () => {
          const writing = opening.result.transaction('settings', 'readwrite')
          writing.objectStore('settings').put(row)
          writing.addEventListener('complete', resolve)
          opening.result.close()
        })
      }),
    { key, value },
  )
}

test('a launch shows the agenda before the app starts, and never a wrong one', async ({ page, context, newPerson }) => {
  const [host, guest] = [await newPerson(), await newPerson()]
  // Noon in Toronto or an hour before, three days from now.
  const start = Math.floor(Date.now() / DAY) * DAY + 3 * DAY + 16 * HOUR
  const event = await publishEvent(host, { name: HOSTILE, startsAt: new Date(start).toISOString() })
  await signIn(page, guest)
  await page.goto(event.path)
  await readyForOffline(page)
  await button(page, 'Going').click()
  // It is drawn although the calendar has not been on show since.
  let snapshot
  await expect.poll(async () => (snapshot = await storedSnapshot(page))?.parts.join()).toMatch(/onerror.*>Going</)
  await expect(page).toHaveTitle(`${HOSTILE} · Muster`)
  await context.setOffline(true)

  await test.step('the app takes over with no empty moment', async () => {
    await changeSetting(page, 'snapshot', snapshot)
    await page.addInitScript(() => {
      const states = (globalThis.states = new Set())
      const note = () =>
        document.querySelector('#root > *') &&
        states.add(
          `${document.querySelector('[data-stand-in]') ? 'snapshot' : 'app'} ${document.querySelectorAll('article').length}`,
        )
      new MutationObserver(note).observe(document, { childList: true, subtree: true })
    })
    await page.goto('/')
    await expect(title(page)).toHaveText('Calendar')
    expect(await page.evaluate('[...states]')).toEqual(['snapshot 1', 'app 1'])
  })

  await changeSetting(page, 'snapshot', snapshot)
  await loseScript(page)
  const launchAt = async (time) => {
    await page.clock.setFixedTime(time)
    await Promise.all([page.waitForEvent('requestfailed', (request) => request.url().endsWith('.js')), page.goto('/')])
  }

  await test.step('each day has its own', async () => {
    await launchAt(start - DAY)
    await expect(standIn(page).getByRole('heading', { level: 2 }).first()).toContainText('Tomorrow')
    await expect(link(page, HOSTILE)).toHaveAttribute('href', event.path)
    await launchAt(start - HOUR)
    await expect(standIn(page).getByRole('heading', { level: 2 }).first()).toContainText('Today')
    await launchAt(start + DAY)
    await expect(standIn(page)).toContainText('Show 1 past event')
    await expect(link(page, HOSTILE)).toHaveCount(0)
    await launchAt(start + 30 * DAY)
    await expect(page.locator('#root')).toBeEmpty()
  })

  const mismatches = [
    ['snapshot', { ...snapshot, zone: 'Asia/Tokyo' }, snapshot],
    ['snapshot', { ...snapshot, browserLanguages: ['en-GB'] }, snapshot],
    ['snapshot', { ...snapshot, build: '/assets/older.js' }, snapshot],
    ['language', 'fr-CA', 'en'],
    ['account', host.did, guest.did],
  ]
  for (const [key, wrong, right] of mismatches) {
    await changeSetting(page, key, wrong)
    await launchAt(start - DAY)
    await expect(page.locator('#root')).toBeEmpty()
    await changeSetting(page, key, right)
  }
  await launchAt(start - DAY)
  await expect(link(page, HOSTILE)).toBeVisible()

  await context.setOffline(false)
  await page.clock.setSystemTime(Date.now())
  await link(page, HOSTILE).click()
  await expect(title(page)).toHaveText(HOSTILE)
  await page.goto('/you')
  await button(page, 'Sign out').click()
  await page.getByRole('dialog').getByRole('button', { name: 'Sign out' }).click()
  await expect(button(page, 'Sign in')).toBeVisible()
  await expect.poll(async () => (await storedSnapshot(page))?.account).toBe('')
  expect(await everythingStored(page)).not.toContain('&lt;img')
})
