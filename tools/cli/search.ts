import { Finder } from '../../src/domain/discover/finder.ts'
import { eventUriOf } from '../../src/domain/records/uris.ts'
import { readJsonInput } from './input.ts'

/** `muster search` */
export async function printFound(q: string, file: string): Promise<void> {
  const names = await readJsonInput(file)
  if (!Array.isArray(names) || !names.every((name) => typeof name === 'string'))
    throw new Error('The file must be a JSON list of event names')
  // Each has a host of its own, so that none is folded into a series.
  const cards = names.map((name, i) => ({ uri: eventUriOf(`did:example:${i}`, 'self'), cid: '', rev: '', name }))
  const finder = new Finder()
  finder.hold({
    cards,
    hostNames: new Map(),
    follows: new Set(),
    friendsGoing: new Map(),
    inCalendar: new Set(),
    likedTags: [],
  })
  const { here } = finder.find({ filters: { q }, now: Date.now(), zone: 'UTC', limit: names.length })
  console.log(JSON.stringify({ found: here.map(({ card }) => card.name) }, null, 2))
}
