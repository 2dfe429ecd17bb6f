// Writing and reading an event's notes, as the page does.
import { expect } from 'vitest'
import { MINUTE } from '../../lib/time/instants.ts'
import { updateInbox } from '../../store/inbox/inbox.ts'
import { inboxOf } from '../../store/inbox/notices.ts'
import { updateSuggestions } from '../../store/inbox/suggestions.ts'
import { postNote } from '../../store/note/commands.ts'
import { everyNoteIn, threadOf } from '../../store/note/thread.ts'
import { refreshNotes } from '../../sync/catch-up/refresh-notes.ts'
import { look } from './people.ts'

export const threadOn = (device, uri, extent = { limit: 50 }) => threadOf(device.store, uri, device.did, extent)

export const noteOn = async (device, uri, text) =>
  everyNoteIn(await threadOn(device, uri)).find((note) => note.text === text)

export const write = async (device, uri, text, replyTo?) =>
  postNote(device.store, await device.show(uri), text.text ? text : { text }, device.network.now(), replyTo)

export async function say(device, uri, text, replyTo?) {
  await write(device, uri, text, replyTo)
  await device.send()
  expect(await device.outbox()).toEqual([])
}

export async function openThread(device, uri) {
  if (!(await look(device, uri)).event.sealed) await refreshNotes(device.network, uri)
  return threadOn(device, uri)
}

export const textsOf = (thread) => everyNoteIn(thread).map(({ text }) => text)
export const textsSeenBy = (device, uri) => expect.poll(async () => textsOf(await openThread(device, uri)))

/** A device believes what it has just stored over the index, which may be behind. */
export const aWhileLater = (device) => void (device.clockSkew += 10 * MINUTE)

/** The account's notices, newest first, once the device has reviewed what it holds. */
export async function reviewedInbox({ store, did }) {
  await updateInbox(store, did, Date.now())
  await updateSuggestions(store, did, Date.now())
  return (await inboxOf(store, did)).map(({ notice }) => notice)
}
