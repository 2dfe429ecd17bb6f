// What a person does on the page of unsent changes, and in the editor.
import { expect } from 'vitest'
import { inCurrentShape } from '../../domain/editing/current-shape.ts'
import { discard } from '../../store/outbox/discard.ts'
import { conflictOf, insist, resolveConflict } from '../../store/outbox/resolve.ts'
import { nextSeal } from '../../store/sealed/next-seal.ts'
import { saveWithSeries } from '../../store/series/edit-series.ts'

export const labels = { cancelled: 'Cancelled: ', postponed: 'Postponed: ' }

export const questionsOn = async (device) => (await device.outbox()).flatMap(({ problem }) => problem ?? [])

async function onlyQuestion(device) {
  const stuck = (await device.outbox()).filter(({ problem }) => problem)
  expect(stuck).toHaveLength(1)
  return stuck[0]
}

async function thenSend(device, decision) {
  await decision
  await device.send()
}

export const sendAnyway = async (device) => thenSend(device, insist(device.store, (await onlyQuestion(device)).id))
export const giveUp = async (device) => thenSend(device, discard(device.store, (await onlyQuestion(device)).id))

/** Settles the one conflict, and gives the fields that it was about. */
export async function keepVersion(device, side: 'mine' | 'theirs') {
  const intent = await onlyQuestion(device)
  const { fields, theirs } = await conflictOf(device.store, intent)
  await thenSend(device, resolveConflict(device.store, intent.id, theirs, side === 'theirs' ? fields : []))
  return fields
}

export async function editAs(device, eventUri, fields, scope = 'this', repeat?) {
  const { value: base } = await device.show(eventUri)
  const value = inCurrentShape({ ...base, ...fields })
  const edit = { account: device.did, value, editing: { eventUri, base }, scope, repeat, labels }
  await saveWithSeries(device.store, edit, device.network.now())
}

/** The fields that the editor writes for an audience. The same sealed one again is a new key. */
export async function audienceFields(device, eventUri, audience) {
  const isSealed = audience === 'link' || audience === 'followers'
  return {
    $seal: isSealed ? await nextSeal(device.store, device.did, eventUri, audience) : undefined,
    preferences: { showInDiscovery: audience === 'public' },
    ...(!isSealed && { confirmedGuests: undefined }),
  }
}

export const setAudience = async (device, eventUri, audience) =>
  editAs(device, eventUri, await audienceFields(device, eventUri, audience))
