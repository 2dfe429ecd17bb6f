// What the two stand-ins share: accounts, calendars whose changes are numbered, tokens, and faults. It is all in memory.
import { randomUUID } from 'node:crypto'
import type { Request, Response } from 'express'
import { HOUR } from '../../../src/lib/time/instants.ts'

export const CALENDARS_PATH = '/sandbox/calendars'
export const STAND_IN_CLIENT = 'muster-sandbox'

export interface Kept<Event> {
  event: Event
  /** The number of its last change. */
  change: number
  deleted?: boolean
}

export class Calendar<Event> {
  readonly id: string
  readonly events = new Map<string, Kept<Event>>()
  name: string
  description?: string
  isMain = false
  isByApp = false
  #changes = 0

  constructor(name: string, id: string = randomUUID()) {
    this.id = id
    this.name = name
  }

  get latest(): number {
    return this.#changes
  }

  put(id: string, event: Event, deleted = false): Kept<Event> {
    const kept = { event, change: ++this.#changes, deleted }
    this.events.delete(id)
    this.events.set(id, kept)
    return kept
  }

  /** In the order of their last changes. */
  changedAfter = (change: number): Kept<Event>[] => [...this.events.values()].filter((kept) => kept.change > change)
}

export class Account<Event> {
  readonly address: string
  readonly calendars: Calendar<Event>[]
  /** Small, so that every client has to page. */
  pageSize = 5
  /** Raising it makes every sync token and delta link lapse, as those from before a restart do. */
  era = Date.now()
  /** The statuses with which the next requests fail. */
  readonly faults: { status: number; retryAfter?: number }[] = []
  readonly tokens = new Map<string, { scopes: string[]; expiresAt: number }>()

  constructor(address: string) {
    this.address = address
    this.calendars = [Object.assign(new Calendar<Event>('Personal (demo)', address), { isMain: true })]
  }

  issue(scopes: string[], lifetime = HOUR): string {
    const token = randomUUID()
    this.tokens.set(token, { scopes, expiresAt: Date.now() + lifetime })
    return token
  }
}

/** A failure that a stand-in words as its service would. */
export class Refusal extends Error {
  readonly status: number

  constructor(status: number, reason: string) {
    super(reason)
    this.status = status
  }
}

export interface Caller<Event> {
  account: Account<Event>
  scopes: string[]
}

export const textIn = (value: unknown): string => (typeof value === 'string' ? value : '')

export class Service<Event> {
  readonly accounts = new Map<string, Account<Event>>()
  readonly #furnish: (calendar: Calendar<Event>) => void

  /** `furnish` gives the demo account's main calendar its first entries. */
  constructor(furnish: (calendar: Calendar<Event>) => void) {
    this.#furnish = furnish
  }

  account(address: string): Account<Event> {
    const known = this.accounts.get(address)
    if (known) return known
    const account = new Account<Event>(address)
    this.accounts.set(address, account)
    if (address === DEMO_ADDRESS) account.calendars.forEach(this.#furnish)
    return account
  }

  holderOf(token: string): Caller<Event> | undefined {
    const account = [...this.accounts.values()].find(({ tokens }) => tokens.has(token))
    const { scopes = [], expiresAt = 0 } = account?.tokens.get(token) ?? {}
    return account && expiresAt > Date.now() ? { account, scopes } : undefined
  }

  /** Runs a method for whoever holds the request's token. With nothing to answer, it answers 204. */
  answer(
    request: Request,
    response: Response,
    method: (caller: Caller<Event>) => object | undefined,
    word: (refusal: Refusal) => object,
  ) {
    response.set({ 'access-control-expose-headers': 'retry-after', 'cache-control': 'no-store' })
    try {
      const caller = this.holderOf(request.get('authorization')?.replace(/^Bearer /, '') ?? '')
      if (!caller) throw new Refusal(401, 'InvalidAuthenticationToken')
      const fault = caller.account.faults.shift()
      if (fault?.retryAfter) response.set('retry-after', String(fault.retryAfter))
      if (fault) throw new Refusal(fault.status, fault.status < 500 ? 'rateLimitExceeded' : 'backendError')
      const body = method(caller)
      if (body) response.json(body)
      else response.status(204).end()
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      response.status(error.status).json(word(error))
    }
  }
}

export const DEMO_ADDRESS = 'demo@calendar.test'

export function calendarOf<Event>({ account }: Caller<Event>, { params }: Request): Calendar<Event> {
  const calendar = account.calendars.find(({ id }) => id === params.calendar)
  if (!calendar) throw new Refusal(404, 'notFound')
  return calendar
}

export const etagOf = ({ change }: Kept<unknown>): string => `"${change}"`

export function checkEtag(request: Request, kept: Kept<unknown>): void {
  const wanted = request.get('if-match')
  if (wanted !== undefined && wanted !== etagOf(kept)) throw new Refusal(412, 'conditionNotMet')
}

/** How far a client has read. `from` and `to` are its period. */
export interface Position {
  era: number
  after: number
  from: number
  to: number
  /** The first reading leaves out what was deleted before it. */
  isFirst?: boolean
}

export const writePosition = (position: Position): string => Buffer.from(JSON.stringify(position)).toString('base64url')
export const readPosition = (text: string): Position => JSON.parse(Buffer.from(text, 'base64url').toString())

/** The next page of a calendar's changes, and the position after it. */
export function pageOf<Event>(
  calendar: Calendar<Event>,
  position: Position,
  size: number,
  isWithin: (event: Event) => boolean,
) {
  const changes = calendar.changedAfter(position.after)
  const page = changes.slice(0, size)
  const isLast = page.length === changes.length
  const after = isLast ? calendar.latest : (page.at(-1)?.change ?? position.after)
  return {
    // So a page may be empty and still not be the last.
    page: page.filter(({ event, deleted }) => !position.isFirst || (!deleted && isWithin(event))),
    isLast,
    next: writePosition({ ...position, after, isFirst: position.isFirst && !isLast }),
  }
}
