import type { IncomingHttpHeaders } from 'node:http'
import type { EventLog, LoggedEvent } from './event-log.ts'
import type { Filter } from './filter.ts'

/** Everything in which the two versions of Jetstream differ. Refusals are thrown as `RequestError`. */
export interface Protocol {
  version: 1 | 2
  path: string
  subprotocol?: string
  readRequest(params: URLSearchParams, headers: IncomingHttpHeaders): { filter: Filter; awaitsHello: boolean }
  /** The backlog for a cursor, and a message to send ahead of it. */
  resume(log: EventLog, cursor: number): { events: LoggedEvent[]; notice?: string }
  /** The filter that a client's message asks for, or nothing if the message changes nothing. */
  readMessage(text: string): Filter | undefined
  /** An event as text, or nothing if this version does not carry it. */
  encode(event: LoggedEvent): string | undefined
}
