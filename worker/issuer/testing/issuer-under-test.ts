import { createHmac } from 'node:crypto'
import { afterAll, beforeAll } from 'vitest'
import { BADGE_DEFINITION, EVENT } from '../../../src/domain/records/nsids.ts'
import { issuerClientFor, sandboxIssuerVars } from '../../../tools/sandbox/demo/issuer.ts'
import { visitor } from '../../desk/testing/desk-under-test.ts'
import { IndexUnderTest, sharedSandbox } from '../../testing/index-under-test.ts'
import { anEvent } from '../../testing/records.ts'

/** The code of a refusal, or "ok". */
export const outcomeOf = (call: Promise<unknown>): Promise<string> =>
  call.then(
    () => 'ok',
    (error) => error.code,
  )

/** The Worker with its issuer on, for the tests of one file. Its host is also its admin. */
export function sharedIssuer(options = {}) {
  const sandbox = sharedSandbox()
  const shared = {
    sandbox,
    index: undefined,
    host: undefined,
    client: undefined,
    did: undefined,
    admin: (action, input = {}) => shared.client.admin(action, input),

    person: async () => {
      const account = await sandbox.createAccount()
      const client = await issuerClientFor(account, shared.index.url)
      return { account, client, did: account.did, claim: (proof?) => client.claim(account.did, proof) }
    },

    /** An event and a badge that name the issuer, and a rule that gives both for any ticket to `name`. */
    ticketed: async (name, rule = {}, fields = {}) => {
      const event = await shared.host.put(EVENT, anEvent(name, { issuers: [shared.did], ...fields }))
      const badge = await shared.host.put(BADGE_DEFINITION, { name: `${name} badge`, issuers: [shared.did] })
      const create = { '==': [{ var: 'event' }, name] }
      const { id } = await shared.admin('saveRule', { name, rule: { aturis: [event.uri, badge.uri], create, ...rule } })
      return { event, badge, ruleId: id }
    },

    operator: () => ({ account: shared.host, client: shared.client, did: shared.host.did }),

    /** A ticketed event of someone who is no admin, unless `given` is, with the client for its tickets. */
    hostedEvent: async (fields = {}, given?) => {
      const host = given ?? (await shared.person())
      const record = anEvent('Fair', { issuers: [shared.did], admission: { entry: 'ticket' }, ...fields })
      const { uri, rkey } = await host.account.put(EVENT, record)
      const door = async () => {
        const { entries } = await visitor(host.account, shared.index).desk({ uri })
        return Object.fromEntries(entries.map(({ guest, value }) => [guest, value.outcome]))
      }
      const update = (more) => host.account.put(EVENT, { ...record, ...more }, rkey)
      return { uri, host, office: host.client.forEvent(uri), door, update }
    },

    webhook: (payload, token = 'muster-demo') => {
      const body = JSON.stringify(payload, null, 1)
      const headers = { 'Tito-Signature': createHmac('sha256', token).update(body).digest('base64') }
      return shared.index.fetch('/api/webhooks/tito', { method: 'POST', body, headers })
    },
  }
  beforeAll(async () => {
    shared.host = await sandbox.createAccount()
    shared.index = await IndexUnderTest.start(
      sandbox,
      await sandboxIssuerVars(sandbox.dataDir, shared.host.did),
      options,
    )
    shared.client = await issuerClientFor(shared.host, shared.index.url)
    shared.did = await (await shared.index.fetch('/.well-known/atproto-did')).text()
  })
  afterAll(() => shared.index?.stop())
  return shared
}
