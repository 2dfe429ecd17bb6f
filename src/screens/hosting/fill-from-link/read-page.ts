import { fetchOutside, OutsideError } from '../../../atproto/api/outside.ts'
import { located, readPage } from '../../../domain/schema-org/page.ts'
import type { PageEvent } from '../../../domain/schema-org/read.ts'
import { network } from '../../../sync/device-network.ts'

export interface FoundEvent extends PageEvent {
  url: string
  /** The zone at its coordinates. */
  placeZone?: string
}

const parse = (html: string) => new DOMParser().parseFromString(html, 'text/html').documentElement

/** The events that a page describes, at least one. Throws an `OutsideError`. */
export async function eventsAt(url: string): Promise<FoundEvent[]> {
  const fetched = await fetchOutside(network.index, 'page', url)
  const events = fetched ? readPage(new Uint8Array(await fetched.body.arrayBuffer()), parse, fetched.charset) : []
  if (!events.length) throw new OutsideError('WrongContent')
  const hasPoints = events.some(({ place }) => place?.point)
  const locate = hasPoints ? (await import('../../../domain/place/locate.ts')).locate : undefined
  return events.map((event) => ({ ...located(event, locate), url: (events.length > 1 && event.url) || url }))
}
