// A sealed answer's record key is two tags. The first differs for each guest and event; the second lets a holder of
// the key recognise the first. To anyone else both are noise, and two guests of one event have nothing in common.
import { SEALED_ANSWER } from '../records/nsids.ts'
import { addressOf, recordUri } from '../records/uris.ts'
import { tagger } from './cipher.ts'

export async function sealedAnswerUri(answerKey: string, guest: string, eventUri: string): Promise<string> {
  const tag = await tagger(answerKey)
  const salt = await tag(['salt', guest, eventUri])
  return recordUri({ repo: guest, collection: SEALED_ANSWER, rkey: `${salt}.${await tag(['check', guest, salt])}` })
}

/** Those of the URIs that were made with this key. */
export async function answersUnder(answerKey: string, uris: readonly string[]): Promise<string[]> {
  const tag = await tagger(answerKey)
  const checked = uris.map(async (uri) => {
    const { repo, rkey } = addressOf(uri)
    const [salt, check] = rkey.split('.')
    return check === (await tag(['check', repo, salt])) ? [uri] : []
  })
  return (await Promise.all(checked)).flat()
}

/** A name for a guest that only a holder of the key to their answer can tie to them. */
export const guestAlias = async (answerKey: string, guest: string): Promise<string> =>
  (await tagger(answerKey))(['alias', guest])
