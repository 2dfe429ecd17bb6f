import { ADDRESS, GEO } from '../../src/domain/place/place.ts'
import { newRecordKey } from '../../src/domain/records/keys.ts'
import { EVENT, RSVP } from '../../src/domain/records/nsids.ts'
import { DAY, writeInstant } from '../../src/lib/time/instants.ts'

export const inDays = (days: number): string => writeInstant(Date.now() + days * DAY)

export const anEvent = (name: string, fields = {}) => ({ name, createdAt: inDays(0), startsAt: inDays(7), ...fields })

export const anRsvp = ({ uri, cid }, status = 'going', fields = {}) => ({
  subject: { uri, cid },
  status: `${RSVP}#${status}`,
  ...fields,
})

export const UNLISTED = { preferences: { showInDiscovery: false } }

export const at = (lat: number, lon: number) => ({
  locations: [{ $type: GEO, latitude: String(lat), longitude: String(lon) }],
})

export const addressed = (address: object) => ({ locations: [{ $type: ADDRESS, ...address }] })

export const tagged = (...tags: string[]) => ({ additionalData: { tags } })

/** For `createMany`. */
export const newEvents = (records: object[]) =>
  records.map((record) => ({ collection: EVENT, rkey: newRecordKey(), record }))

export const manyEvents = (count: number, name = 'Gathering') =>
  newEvents(Array.from({ length: count }, (_, i) => anEvent(`${name} ${i}`)))
