import type { StreamMessage } from '../../src/atproto/repo/jetstream.ts'
import { eventOfNote } from '../../src/domain/note/declarations.ts'
import { NOTE, PROOF } from '../../src/domain/records/nsids.ts'
import { addressOf } from '../../src/domain/records/uris.ts'
import { textOf } from '../../src/lib/json.ts'
import type { StaleMark } from '../catalog/projection.ts'
import { type Env, notifierOf } from '../env.ts'

/** Who may have news: these accounts, and everyone who watches these events. */
export interface Concerned {
  accounts: string[]
  eventUris: string[]
}

/** An answer concerns its author and the host. An event concerns its guests too. */
export const concernedByMarks = (marks: Pick<StaleMark, 'eventUri' | 'answerer'>[]): Concerned => ({
  accounts: [...new Set(marks.flatMap(({ eventUri, answerer }) => [addressOf(eventUri).repo, answerer ?? []].flat()))],
  eventUris: marks.filter(({ answerer }) => !answerer).map(({ eventUri }) => eventUri),
})

/** A proof concerns its recipient. A note that answers none may be an announcement, and so concern its event's guests. */
export function concernedByCommits(messages: StreamMessage[]): Concerned {
  const valuesIn = (nsid: string) =>
    messages.flatMap((message) =>
      message.kind === 'commit' && message.collection === nsid && message.record ? [message.record.value] : [],
    )
  return {
    accounts: valuesIn(PROOF).flatMap(({ recipient }) => textOf(recipient) ?? []),
    eventUris: valuesIn(NOTE).flatMap((note) => (!note.replyTo && eventOfNote(note)) || []),
  }
}

/** Only a hint, since every account is also checked a few times a day. So it never fails its caller. */
export async function alertNotifier(env: Env, concerned: Concerned): Promise<void> {
  if (!concerned.accounts.length && !concerned.eventUris.length) return
  try {
    await notifierOf(env).alert(concerned)
  } catch (error) {
    console.error('The notifier could not be told of a change', error)
  }
}
