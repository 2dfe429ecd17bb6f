// A person's account at one of the sandbox's calendar stand-ins, and devices that connect to it.
import { expect } from 'vitest'
import { CALENDARS_PATH, STAND_IN_CLIENT } from '../../../tools/sandbox/calendars/service.ts'
import { providersWith } from '../../domain/connection/providers.ts'
import { locate } from '../../domain/place/locate.ts'
import { writeInstant } from '../../lib/time/instants.ts'
import { changeConnection, findConnection } from '../../store/connection/connections.ts'
import { beginConnecting, finishConnecting } from '../../sync/calendars/authorize.ts'
import { syncConnection } from '../../sync/calendars/sync-calendars.ts'
import { Network } from '../../sync/network.ts'
import { labels } from './decisions.ts'
import { deviceOf, shared } from './people.ts'

const CONTEXT = { labels, unnamed: 'Untitled', viewerZone: 'America/Toronto', country: 'CA', locate }

/** Each provider's own words for an entry's fields. */
const WORDS = {
  google: {
    write: ({ name, startsAt, endsAt, location, description, isFree }) => ({
      summary: name,
      start: startsAt && { dateTime: writeInstant(startsAt) },
      end: endsAt && { dateTime: writeInstant(endsAt) },
      location,
      description,
      transparency: isFree && 'transparent',
    }),
    read: ({ summary, start, location, description, transparency }) => ({
      name: summary,
      start: start.dateTime ?? start.date,
      location,
      description,
      isFree: transparency === 'transparent',
    }),
  },
  outlook: {
    write: ({ name, startsAt, endsAt, location, description, isFree }) => ({
      subject: name,
      start: startsAt && { dateTime: writeInstant(startsAt).slice(0, 19), timeZone: 'UTC' },
      end: endsAt && { dateTime: writeInstant(endsAt).slice(0, 19), timeZone: 'UTC' },
      location: location && { displayName: location },
      body: description && { contentType: 'text', content: description },
      showAs: isFree && 'free',
    }),
    read: ({ subject, start, isAllDay, location, body, showAs }) => ({
      name: subject,
      start: isAllDay ? start.dateTime.slice(0, 10) : `${start.dateTime}.000Z`,
      location: location?.displayName,
      description: body?.content,
      isFree: showAs === 'free',
    }),
  },
}

export function accountAt(provider) {
  const account = shared.sandbox.pds.calendars[provider].account(`${crypto.randomUUID()}@calendar.test`)
  const { write, read } = WORDS[provider]
  const musters = () => account.calendars.filter(({ name }) => name === 'Muster')
  const live = (calendars) =>
    calendars.flatMap((calendar) =>
      calendar
        .changedAfter(0)
        .filter(({ deleted }) => !deleted)
        .map(({ event }) => ({ calendar, event })),
    )
  const find = (name, calendars = account.calendars) => live(calendars).find(({ event }) => read(event).name === name)
  const given = (fields) => JSON.parse(JSON.stringify(write(fields)))
  return {
    provider,
    account,
    musters,
    copies: () =>
      live(musters())
        .map(({ event }) => read(event))
        .toSorted((a, b) => a.name.localeCompare(b.name)),
    names() {
      return this.copies().map(({ name }) => name)
    },
    /** It grows with every write to the "Muster" calendar. */
    writes: () => musters()[0].latest,
    add(fields, calendar = account.calendars[0], more = {}) {
      const id = crypto.randomUUID().replaceAll('-', '')
      calendar.put(id, { id, ...given(fields), ...more })
      return id
    },
    change(name, fields, calendars?) {
      const { calendar, event } = find(name, calendars)
      calendar.put(event.id, { ...event, ...given(fields) })
    },
    duplicate(name, fields) {
      const { calendar, event } = find(name)
      const [id, now] = ['00000', writeInstant(Date.now() + 1)]
      calendar.put(id, { ...event, ...given(fields), id, created: now, createdDateTime: now, transactionId: undefined })
    },
    remove(name) {
      const { calendar, event } = find(name)
      calendar.put(event.id, event, true)
    },
  }
}

/** A device of `person`'s, or of someone new, that has signed in at the provider. */
export async function connected(there, choices = {}, person?) {
  const device = await deviceOf(person)
  const { store, network: usual } = device
  const calendarProviders = providersWith({ [there.provider]: STAND_IN_CLIENT }, shared.sandbox.pdsUrl + CALENDARS_PATH)
  await store.setSetting('network', { ...(await store.setting('network')), calendarProviders })
  const { origin } = usual.index
  // A browser names its origin by itself.
  const asBrowser = (url, init) =>
    usual.index.fetch(url, { ...init, headers: { ...init?.headers, ...(url.includes(CALENDARS_PATH) && { origin }) } })
  const network = new Network(store, origin, asBrowser, usual.now, usual.sessionOf)
  const key = [device.did, there.provider]
  const pauses = []
  const row = () => findConnection(store, ...key)
  const trySync = () => syncConnection(network, key, CONTEXT, async (duration) => void pauses.push(duration))
  async function visitProvider(form = {}, wishes?) {
    const body = new URLSearchParams({ address: there.account.address, ...form })
    const answer = await fetch(await beginConnecting(network, key, wishes), {
      method: 'POST',
      body,
      redirect: 'manual',
    })
    return new URL(answer.headers.get('location')).hash
  }
  const finish = (fragment) => finishConnecting(network, key, fragment)
  expect(await finish(await visitProvider({}, choices))).toBeUndefined()
  return Object.assign(device, {
    key,
    pauses,
    row,
    trySync,
    visitProvider,
    finish,
    choose: (change) => changeConnection(store, key, change),
    async sync() {
      const takenBack = await trySync()
      expect((await row()).trouble).toBeUndefined()
      return takenBack
    },
  })
}
