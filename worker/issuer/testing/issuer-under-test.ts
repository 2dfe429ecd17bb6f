import { createHmac } from 'node:crypto'
import { afterAll, beforeAll } from 'vitest'
import { BADGE_DEFINITION, EVENT } from '../../../src/domain/records/nsids.ts'
import { issuerClientFor, sandboxIssuerVars } from '../../../tools/sandbox/demo/issuer.ts'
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
