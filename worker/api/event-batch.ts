import { isValidDid } from '@atproto/syntax'
import { readCoHosts } from '../../src/domain/event/permissions.ts'
import { calendar } from '../../src/domain/generated/community.ts'
import { isEventCollection } from '../../src/domain/records/nsids.ts'
import { canonicalEventUri, eventUriOf, parseRecordUri } from '../../src/domain/records/uris.ts'
import { readEventBatch } from '../catalog/event-batch.ts'
import { firstNotes } from '../catalog/notes.ts'
import { NEVER } from '../catalog/timeline.ts'
import { badParameter } from './errors.ts'
import { openMethod } from './method.ts'
import { instantParam } from './params.ts'

function canonical(uri: string): string {
  const address = parseRecordUri(uri)
  if (address && isValidDid(address.repo) && isEventCollection(address.collection))
    return eventUriOf(address.repo, address.rkey)
  throw badParameter('uri', `has "${uri}" where the AT URI of an event, with a DID, belongs`)
}

export const getEvents = openMethod(calendar.getEvents.main, async (c, { uri, since, rsvps }) => {
  // A device takes a guest list as the last word on who has withdrawn.
  c.header('Cache-Control', 'no-store')
  const wanted = { since: instantParam('since', since) ?? -NEVER, rsvps }
  const batch = await readEventBatch(c.var.db, [...new Set(uri.map(canonical))], wanted)
  const hosted = batch.events.map((event) => ({ uri: canonicalEventUri(event.uri), hosts: readCoHosts(event.value) }))
  return { ...batch, notes: rsvps ? await firstNotes(c.var.db, hosted) : undefined }
})
