import { writeNote } from '../../../src/domain/note/write-note.ts'
import { COLLECTION, COLLECTION_FOLLOW, NOTE } from '../../../src/domain/records/nsids.ts'
import { followUri } from '../../../src/domain/collection/collection.ts'
import { addressOf } from '../../../src/domain/records/uris.ts'
import { HOUR, writeInstant } from '../../../src/lib/time/instants.ts'
import type { RecordRef } from '../account.ts'
import type { DemoScene } from './attestations.ts'

/** Who says what, oldest first, by event. Further lines in a list answer its first. */
const CONVERSATIONS: Record<string, [author: string, text: string][][]> = {
  'Café réparation': [
    [
      ['camille', 'Est-ce que quelqu’un s’y connaît en machines à coudre? La mienne saute un point sur trois.'],
      ['atelier', 'Oui, la table de couture est tenue jusqu’à 13 h. Apportez la pédale!'],
    ],
    [['samira', 'J’apporte un mélangeur qui sent le brûlé, et des biscuits pour me faire pardonner.']],
    [['atelier', 'La rue est en travaux : entrez par la porte de côté, dans la ruelle.']],
  ],
  'Map your street for OpenStreetMap': [
    [
      ['bob', 'Do I need a laptop, or will a phone do?'],
      ['alice', 'A phone is plenty. Charge it, though: the cold is hard on batteries.'],
    ],
  ],
}

export async function writeNotes({ accountOf, events, now }: DemoScene): Promise<void> {
  for (const [name, conversations] of Object.entries(CONVERSATIONS)) {
    const subject = events.find((event) => event.name === name)?.ref
    if (!subject) throw new Error(`The demo listings have no event called "${name}"`)
    let at = now - conversations.flat().length * HOUR
    for (const conversation of conversations) {
      let first: RecordRef | undefined
      for (const [author, text] of conversation) {
        const { uri, cid } = await accountOf(author).put(NOTE, writeNote({ text }, subject, first, at))
        first ??= { uri, cid }
        at += HOUR
      }
    }
  }
}

/** A group with a second organiser and a few followers. */
export async function writeGroup({ accountOf, events, now }: DemoScene): Promise<void> {
  const createdAt = writeInstant(now)
  const { uri } = await accountOf('atelier').put(COLLECTION, {
    name: 'Répare ton quartier',
    description: 'On se prête les outils et le savoir-faire, pour jeter moins.',
    organisers: [accountOf('camille').did],
    events: events.filter(({ tags, unlisted }) => tags?.includes('réparation') && !unlisted).map(({ ref }) => ref.uri),
    createdAt,
  })
  for (const account of ['camille', 'samira', 'babillard'].map(accountOf))
    await account.put(COLLECTION_FOLLOW, { subject: uri, createdAt }, addressOf(followUri(account.did, uri)).rkey)
}
