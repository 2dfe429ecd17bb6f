import { awardKey, definitionKey, writeAward, writeDefinition } from '../../../src/domain/attest/badges.ts'
import { makeProof, writeConfirmedRsvp } from '../../../src/domain/attest/offers.ts'
import { BADGE_AWARD, BADGE_DEFINITION, PROOF } from '../../../src/domain/records/nsids.ts'
import { addressOf } from '../../../src/domain/records/uris.ts'
import type { JsonObject } from '../../../src/lib/json.ts'
import { DAY } from '../../../src/lib/time/instants.ts'
import type { SandboxAccount } from '../account.ts'
import type { PublishedEvent } from './writer.ts'

export interface DemoScene {
  accountOf: (personId: string) => SandboxAccount
  events: PublishedEvent[]
  now: number
  issuerDid?: string
}

async function prove(host: SandboxAccount, record: JsonObject, recipient: SandboxAccount): Promise<JsonObject> {
  const { uri, proof, offer } = await makeProof(record, recipient.did, host.did)
  await host.put(PROOF, proof, addressOf(uri).rkey)
  return offer.record
}

/** One badge waits for Alice, Bob has claimed another, and a third comes with a ticket. */
export async function writeBadges({ accountOf, events, now, issuerDid }: DemoScene): Promise<void> {
  const [atelier, alice, bob] = [accountOf('atelier'), accountOf('alice'), accountOf('bob')]
  const define = async (draft: Parameters<typeof writeDefinition>[0]) =>
    atelier.put(BADGE_DEFINITION, writeDefinition(draft, now - 30 * DAY), (await definitionKey(draft.name, [])).rkey)

  const mender = await define({ name: 'Première réparation', description: 'Un objet de moins au dépotoir.' })
  await prove(atelier, writeAward(mender, alice.did, now - DAY), alice)

  const helper = await define({ name: 'Coup de main', description: 'A monté les tables, puis les a démontées.' })
  const award = await prove(atelier, writeAward(helper, bob.did, now - 12 * DAY), bob)
  await bob.put(BADGE_AWARD, award, await awardKey(helper.uri))

  await define({
    name: 'Oiseau de nuit',
    description: 'A pris son billet pour la Nuit des établis.',
    eventUri: events.find(({ ticketed }) => ticketed)?.ref.uri,
    issuers: issuerDid ? [issuerDid] : [],
  })
}

export async function writeConfirmations({ accountOf, events, now }: DemoScene): Promise<void> {
  for (const { host, ref, confirmed = [] } of events) {
    for (const guest of confirmed) await prove(accountOf(host.id), writeConfirmedRsvp(ref, now - DAY), accountOf(guest))
  }
}
