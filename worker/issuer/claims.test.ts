import { describe, expect, it } from 'vitest'
import { getIssuer } from '../../src/atproto/api/issuer-api.ts'
import { networkEvidence } from '../../src/atproto/identity/evidence.ts'
import { exportKey, generateKey } from '../../src/domain/attest/crypto/keys.ts'
import { claimOffer, verifyOffer } from '../../src/domain/attest/offers.ts'
import { verifyRecord } from '../../src/domain/attest/verify.ts'
import { EVENT } from '../../src/domain/records/nsids.ts'
import { claimLink } from '../../src/domain/tickets/secrets.ts'
import { anEvent } from '../testing/records.ts'
import { outcomeOf, sharedIssuer } from './testing/issuer-under-test.ts'
import { linkOf, titoTicket } from './testing/tito.ts'

const shared = sharedIssuer()
const { admin, person, ticketed, webhook } = shared
const CLAIM = 'community.calendar.claimTicket'

/** All that a third person has: the directory, the PDSes and the issuer's DID document. */
const publicEvidence = () => networkEvidence({ plcUrl: shared.sandbox.plcUrl, fetch, allowHttp: true }, Date.now)
const at = (minute: number) => ({ updated_at: `2025-08-02T10:${minute}:00.000Z` })

describe('a ticket from Tito', () => {
  it("becomes records in its holder's PDS that a third person verifies", async () => {
    const create = {
      and: [
        { '==': ['Early Bird', { val: 'ticket_type' }] },
        { '<': [{ val: 'purchase_at' }, '2025-08-25T00:00:00Z'] },
        { '==': [{ var: 'event' }, 'Fair'] },
      ],
    }
    const { event, badge } = await ticketed('Fair', { create, signature_extra: { tier: 'early' } })
    const [early, late] = [titoTicket('Fair'), titoTicket('Fair', { created_at: '2025-08-25T00:00:00.000Z' })]
    for (const ticket of [early, late]) expect((await webhook(ticket)).status).toBe(200)
    const guest = await person()

    const { offers, withheld } = await guest.claim(linkOf(early))
    expect([offers.map(({ subject }) => subject.uri), withheld]).toEqual([[event.uri, badge.uri], []])
    for (const offer of offers) {
      const { collection, rkey, record } = await claimOffer(offer, guest.did)
      await guest.account.put(collection, record, rkey)
      const [{ value }] = await guest.account.list(collection)
      const verdict = await verifyRecord({ repo: guest.did, collection, record: value }, publicEvidence())
      expect(verdict).toMatchObject({ kind: 'host', signer: shared.did })
      expect(value.signatures[0].tier).toBe('early')
      expect(JSON.stringify(value)).not.toMatch(/ottoline|QZ4K|ti_[\da-f]{8}/i)
    }
    expect((await guest.claim(early.slug)).offers).toEqual(offers)
    expect((await guest.claim()).offers).toEqual(offers)
    expect(await outcomeOf(guest.claim(linkOf(late)))).toBe('NothingToClaim')
    expect(JSON.stringify(await shared.client.exportAll())).not.toContain(early.slug)
  })

  it('is refused with a wrong or missing HMAC', async () => {
    const ticket = titoTicket('Forged')
    const unsigned = await shared.index.fetch('/api/webhooks/tito', { method: 'POST', body: JSON.stringify(ticket) })
    expect([(await webhook(ticket, 'guess')).status, unsigned.status]).toEqual([401, 401])
    expect((await admin('listTickets', { q: 'forged' })).items).toEqual([])
  })

  it('binds to one of the accounts that race for it', async () => {
    await ticketed('Race')
    const ticket = titoTicket('Race')
    await webhook(ticket)
    const rivals = await Promise.all([person(), person(), person()])
    const outcomes = await Promise.all(rivals.map(({ claim }) => outcomeOf(claim(linkOf(ticket)))))
    expect(outcomes.toSorted()).toEqual(['TicketTaken', 'TicketTaken', 'ok'])
  })

  it('follows reassignment and voiding, whatever is repeated or late, and the door learns of it', async () => {
    const { event } = await ticketed('Gala')
    const [first, second] = await Promise.all([person(), person()])
    const bought = titoTicket('Gala')
    const reassigned = { ...bought, ...at(10), name: 'Ines', email: 'ines@example.org' }
    const voided = { ...reassigned, ...at(20), state_name: 'void' }
    const door = async () =>
      Object.fromEntries((await shared.client.ticketHolders(event.uri)).map(({ did, status }) => [did, status]))

    await webhook(bought)
    await first.claim(linkOf(bought))
    for (const version of [reassigned, bought]) await webhook(version)
    expect(await outcomeOf(first.claim(linkOf(bought)))).toBe('TicketReassigned')
    expect((await first.claim()).offers).toEqual([])
    expect((await second.claim(linkOf(bought))).offers).toHaveLength(2)
    expect(await (await webhook(reassigned)).json()).toEqual({ added: 0, updated: 0, unchanged: 1 })
    expect(await door()).toEqual({ [first.did]: 'reassigned', [second.did]: 'valid' })

    for (const version of [voided, reassigned]) await webhook(version)
    expect(await outcomeOf(second.claim(linkOf(bought)))).toBe('TicketVoid')
    expect((await door())[second.did]).toBe('void')

    for (const version of [{ ...reassigned, ...at(30), slug: 'ti_renewed' }, voided]) await webhook(version)
    expect((await door())[second.did]).toBe('valid')
    expect(await outcomeOf(second.claim(linkOf(bought)))).toBe('ProofNotRecognised')
    expect(await outcomeOf(first.client.ticketHolders(event.uri))).toBe('NotTheHost')
  })

  it('comes and goes with a whole registration', async () => {
    await ticketed('Retreat')
    const tickets = ['ti_retreat_a', 'ti_retreat_b'].map((slug) => ({ slug, release_title: 'Bunk' }))
    const started = { ...at(10), event: { title: 'Retreat' }, tickets }
    const completed = { ...started, ...at(11), completed_at: at(11).updated_at }
    const guest = await person()
    const outcomes = []
    for (const body of [started, completed, started, { ...completed, ...at(12), cancelled: true }, completed]) {
      await webhook(body)
      outcomes.push(await outcomeOf(guest.claim('ti_retreat_b')))
    }
    expect(outcomes).toEqual(['TicketPending', 'ok', 'ok', 'TicketVoid', 'TicketVoid'])
  })

  it('is valid in every state but void once its registration is completed', async () => {
    await ticketed('Forum')
    const registration = { completed_at: at(11).updated_at }
    const states = ['new', 'reminder', 'incomplete', 'complete', 'void']
    const [alone, together] = [0, 1].map(() => states.map((state_name) => titoTicket('Forum', { state_name })))
    for (const ticket of alone) await webhook({ ...ticket, registration })
    await webhook({ ...registration, tickets: together })
    const stored = (await admin('listTickets', { q: 'forum' })).items.map(({ state }) => state)
    expect(stored.toSorted()).toEqual([...Array(8).fill('valid'), 'void', 'void'])
  })

  it.each(['after', 'before'])('stays valid when a later "new" comes %s its registration', async (order) => {
    const title = `Salon ${order}`
    await ticketed(title)
    const bought = titoTicket(title, { state_name: 'new' })
    const { id, slug } = bought
    const registered = { completed_at: at(11).updated_at, event: { title }, tickets: [{ id, slug }] }
    const renamed = { ...bought, ...at(20), name: 'Ines' }
    const guest = await person()
    await webhook(bought)
    expect(await outcomeOf(guest.claim(slug))).toBe('TicketPending')
    for (const body of order === 'after' ? [registered, renamed] : [renamed, registered]) await webhook(body)
    expect((await admin('listTickets', { q: title })).items).toMatchObject([{ state: 'valid', name: 'Ines' }])
    expect(await outcomeOf(guest.claim(slug))).toBe('ok')
  })

  it('is not proved by a reference or an email, and guessing is cut off', async () => {
    await ticketed('Quiz')
    const ticket = titoTicket('Quiz')
    await webhook(ticket)
    const { claim } = await person()
    const guesses = [ticket.reference, ticket.email, '', ...Array.from({ length: 10 }, (_, i) => `ti_${i}`)]
    const outcomes = await Promise.all(guesses.map((guess) => outcomeOf(claim(guess))))
    expect(outcomes.toSorted()).toEqual([...Array(10).fill('ProofNotRecognised'), ...Array(3).fill('TooManyGuesses')])
    expect(await outcomeOf(claim(linkOf(ticket)))).toBe('TooManyGuesses')
  })
})

describe('a claim code', () => {
  it('with 10 uses gives exactly 10 of 50 simultaneous claims', async () => {
    await ticketed('Rush')
    const { codes } = await admin('createCodes', { event: 'Rush', maxUses: 10 })
    const crowd = await Promise.all(Array.from({ length: 50 }, person))
    const outcomes = await Promise.all(
      crowd.map(({ claim }) => outcomeOf(claim(claimLink(shared.index.url, codes[0])))),
    )
    expect(outcomes.toSorted()).toEqual([...Array(40).fill('CodeUsedUp'), ...Array(10).fill('ok')])

    const winner = crowd[outcomes.indexOf('ok')]
    expect((await winner.claim(codes[0].toLowerCase().replaceAll('-', ' '))).offers).toHaveLength(2)
    expect((await admin('listCodes', { q: 'rush' })).items).toMatchObject([{ uses: 10, maxUses: 10 }])
    expect((await admin('listRsvps', { q: 'rush' })).items).toHaveLength(10)
  })

  it('stops working when it expires or is revoked', async () => {
    await ticketed('Brief')
    const { codes } = await admin('createCodes', { event: 'Brief', maxUses: 1, count: 2, expiresAt: Date.now() + 1e9 })
    const [second, first] = (await admin('listCodes', { q: 'brief' })).items
    await admin('revokeCode', { id: first.id })
    const ledger = await shared.index.worker.database('ISSUER_DB')
    await ledger.prepare('UPDATE codes SET expires_at = ? WHERE id = ?').bind(Date.now(), second.id).run()
    const { claim } = await person()
    expect(await Promise.all(codes.map((code) => outcomeOf(claim(code))))).toEqual(['CodeRevoked', 'CodeExpired'])
  })
})

describe('the issuer', () => {
  it('signs only for an event that names it', async () => {
    const event = await shared.host.put(EVENT, anEvent('Unnamed'))
    await ticketed('Unnamed', { aturis: [event.uri] })
    const { codes } = await admin('createCodes', { event: 'Unnamed', maxUses: 1 })
    const { claim } = await person()
    expect(await claim(codes[0])).toEqual({ offers: [], withheld: [{ uri: event.uri, reason: 'issuer-not-named' }] })
    await shared.host.put(EVENT, anEvent('Unnamed', { issuers: [shared.did] }), event.rkey)
    expect((await claim(codes[0])).offers).toHaveLength(1)
  })

  it('takes a token once, and no claim without one', async () => {
    const { account } = await person()
    const { audience: aud } = await getIssuer({ origin: shared.index.url, fetch })
    const { token } = (await account.agent.com.atproto.server.getServiceAuth({ aud, lxm: CLAIM })).data
    const send = async (headers) =>
      (await shared.index.ask('claimTicket', {}, { method: 'POST', body: '{}', headers })).error
    const headers = { authorization: `Bearer ${token}` }
    expect([await send(headers), await send(headers), await send({})]).toEqual([
      undefined,
      'JwtReplayed',
      'AuthMissing',
    ])
  })

  it('makes its own key, stands by what a former one signed, and can disown that', async () => {
    await ticketed('Rotation')
    const { codes } = await admin('createCodes', { event: 'Rotation', maxUses: 1 })
    const guest = await person()
    const signed = [await guest.claim(codes[0])]
    const verdicts = () => Promise.all(signed.map(({ offers }) => verifyOffer(offers[0], publicEvidence())))
    for (const ISSUER_KEY of [await exportKey(await generateKey('k256')), '', '']) {
      await shared.index.restart({ ISSUER_KEY })
      signed.push(await guest.claim())
    }
    const [first, second, made, kept] = await verdicts()
    expect([first.kind, second.kind, made.kind]).toEqual(['host', 'host', 'host'])
    expect([new Set([first.key, second.key, made.key]).size, kept.key]).toEqual([3, made.key])

    await shared.index.restart({ ISSUER_KEY: '', DISOWNED_KEYS: `${first.key},${made.key}` })
    signed.push(await guest.claim())
    expect((await verdicts()).map(({ kind }) => kind)).toEqual(['altered', 'host', 'altered', 'altered', 'host'])
  })
})
