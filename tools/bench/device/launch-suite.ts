import type { Browser } from '@playwright/test'
import { eventPath } from '../../../src/domain/records/paths.ts'
import { signIn } from '../../browser/sign-in.ts'
import type { Finding } from '../report.ts'
import { bareLaunch } from './bare-page.ts'
import { ratio, timeLaunches } from './launch.ts'
import { phone } from './phone.ts'
import { holdHistory, onSandbox, publishEvents, regularAt } from './regular.ts'

const COMING = 20
const [FEW, USUAL, MANY] = [20, 300, 2000]
const ROUNDS = 11

/** Signed-in phones with a history, offline. */
export const benchmarkLaunch = (browser: Browser): Promise<Finding[]> =>
  onSandbox(async ({ sandbox, url }) => {
    const [coming, past] = [await publishEvents(sandbox, COMING), await publishEvents(sandbox, -MANY)]
    async function phoneWith(count: number) {
      console.error(`Signing in with ${count} past RSVPs…`)
      const page = await phone(browser, { baseURL: url })
      await signIn(page, await regularAt(sandbox, [...coming, ...past.slice(0, count)]))
      await holdHistory(page, { past: count, coming: COMING })
      await page.context().setOffline(true)
      await page.goto('about:blank')
      return page
    }
    const [few, usual, many] = [await phoneWith(FEW), await phoneWith(USUAL), await phoneWith(MANY)]
    const event = eventPath(coming[0]?.uri ?? '')
    const [agenda, liveAgenda, eventPage] = ['article h3', 'label:not([inert])', 'button[aria-pressed=true]']

    const times = await timeLaunches(ROUNDS, {
      agenda: { page: usual, path: '/', shows: agenda },
      bare: await bareLaunch(browser),
      few: { page: few, path: '/', shows: agenda },
      tap: { page: usual, path: '/', taps: 'article h3 a', shows: eventPage },
      many: { page: many, path: '/', shows: agenda },
      fewLive: { page: few, path: '/', shows: liveAgenda },
      event: { page: usual, path: event, shows: eventPage },
      manyLive: { page: many, path: '/', shows: liveAgenda },
      pass: { page: usual, path: `${event}/pass`, shows: 'main svg[role=img]' },
    })
    return [
      ratio('Cold launch to the painted agenda, against the bare page', times.bare, times.agenda, 2.5),
      ratio('The same, to a tap on an event being answered by its page', times.bare, times.tap, 10),
      ratio('Launch straight to an event’s page', times.bare, times.event, 8),
      ratio('Launch straight to a pass', times.bare, times.pass, 8),
      ratio('Launch with 2,000 past RSVPs against 20', times.few, times.many, 1.15),
      ratio('The same, until the app has taken over from the snapshot', times.fewLive, times.manyLive, 1.15),
    ]
  })
