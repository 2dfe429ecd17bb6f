import { invitation } from '../invitation/declarations.ts'
import { report } from '../moderation/declarations.ts'
import { note, noteRuling, sealedNote } from '../note/declarations.ts'
import { block, follow, post } from '../social/declarations.ts'
import { decision, reply } from '../admission/declarations.ts'
import { badgeAward, badgeDefinition, passKey, proof } from '../attest/declarations.ts'
import { collection, collectionFollow } from '../collection/declarations.ts'
import { event, legacyEvent, sealedEvent, sealedSeries, series } from '../event/declarations.ts'
import { discreetRsvp, legacyRsvp, rsvp, sealedRsvp } from '../rsvp/declarations.ts'
import type { Declaration } from './declaration.ts'
import { EVENT, isEventCollection, isRsvpCollection, RSVP } from './nsids.ts'
import { addressOf, recordUri } from './uris.ts'

/** Some declarations, and the lists that follow from them. */
export class Registry {
  readonly declarations: readonly Declaration[]

  constructor(declarations: readonly Declaration[]) {
    this.declarations = declarations
  }

  /** The declaration of the collection that a record is in. */
  of(uri: string): Declaration | undefined {
    const { collection: nsid } = addressOf(uri)
    return this.declarations.find((each) => each.nsid === nsid)
  }

  storedIn(...places: Declaration['storage'][]): string[] {
    return places.flatMap((place) =>
      this.declarations.filter(({ storage }) => storage === place).map(({ nsid }) => nsid),
    )
  }

  /** What a device follows on the stream, and catches up on. */
  get inRepository(): string[] {
    return this.storedIn('repository', 'encrypted')
  }

  /** A collection with its older and private forms, the most public first. */
  formsOf(nsid: string): string[] {
    const forms = this.declarations.filter((each) => (each.formOf ?? each.nsid) === nsid)
    return new Registry(forms).storedIn('repository', 'encrypted', 'server')
  }

  /** What every sign-in asks for. */
  get oauthScopes(): string[] {
    return this.declarations
      .filter(({ storage }) => storage === 'repository' || storage === 'encrypted')
      .map(({ nsid, deleteOnly }) => `repo:${nsid}${deleteOnly ? '?action=delete' : ''}`)
  }

  /** What is asked for only when it is first needed. */
  get laterScopes(): string[] {
    return this.declarations.flatMap(({ scope }) => scope ?? [])
  }

  /** The addresses at which a record may be: its own, and the one that it has while sealed. */
  addressesOf(uri: string): string[] {
    const sealedIn = this.of(uri)?.sealedIn
    return sealedIn ? [uri, recordUri({ ...addressOf(uri), collection: sealedIn })] : [uri]
  }

  /** What the Worker's index mirrors, each at its position. */
  get indexed(): string[] {
    const nsids: string[] = []
    for (const { nsid, index } of this.declarations) if (index) nsids[index.position] = nsid
    return nsids
  }
}

export const registry = new Registry([
  event,
  rsvp,
  proof,
  badgeDefinition,
  badgeAward,
  passKey,
  series,
  collection,
  collectionFollow,
  sealedEvent,
  sealedRsvp,
  sealedSeries,
  legacyEvent,
  legacyRsvp,
  discreetRsvp,
  decision,
  reply,
  note,
  noteRuling,
  sealedNote,
  invitation,
  follow,
  block,
  post,
  report,
])

export const EVENT_FORMS = registry.formsOf(EVENT)
export const RSVP_FORMS = registry.formsOf(RSVP)
export const PUBLIC_EVENT_FORMS = EVENT_FORMS.filter(isEventCollection)
export const PUBLIC_RSVP_FORMS = RSVP_FORMS.filter(isRsvpCollection)

export const isEventForm = (nsid: string): boolean => EVENT_FORMS.includes(nsid)
export const isRsvpForm = (nsid: string): boolean => RSVP_FORMS.includes(nsid)
