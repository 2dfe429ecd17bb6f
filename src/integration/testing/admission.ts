// Hosts and guests who keep up with an event's desk, as their open apps would.
import { expect } from 'vitest'
import { acceptCoHosting } from '../../store/admission/co-hosting.ts'
import { confirmGuests, declineGuest } from '../../store/admission/confirm-guests.ts'
import { replyToHosts } from '../../store/admission/reply.ts'
import { viewEvent } from '../../store/event/views.ts'
import { viewHostedGuests } from '../../store/guests/views.ts'
import { reconcile } from '../../sync/catch-up/reconcile.ts'
import { refreshEvent } from '../../sync/catch-up/refresh-event.ts'
import { refreshDesk } from '../../sync/desk/refresh-desk.ts'
import { runSignatureJobs } from '../../sync/signatures/jobs.ts'
import { answer, invite, look, shared } from './people.ts'

export const serverIssuer = async () => (await (await shared.index.fetch('/api/issuer')).json()).issuer.did

export const viewOn = (device, uri) => viewEvent(device.store, uri, device.did)

export async function keepUp(device, uri) {
  await refreshEvent(device.network, uri)
  await refreshDesk(device.network, uri)
  // This checks the views against the records.
  await device.show(uri)
  return viewOn(device, uri)
}

/** Any faster would run into an account's rate limit. */
const UNHURRIED = { interval: 300 }

export const admissionOn = (device, uri) => expect.poll(async () => (await keepUp(device, uri)).admission, UNHURRIED)

export const listOn = (device, uri) => viewHostedGuests(device.store, uri, device.did)

export const listSeenBy = (device, uri) =>
  expect.poll(() => keepUp(device, uri).then(() => listOn(device, uri)), UNHURRIED)

/** What a host's app does by itself while it is open. */
export async function runJobs(device) {
  await reconcile(device.network, device.did)
  await runSignatureJobs(device.network, device.did, true)
  await device.send()
}

/** By the invitation link, if the event has one. */
export const open = async (device, owner, uri) =>
  (await owner.show(uri)).event.sealed ? invite(device, owner, uri) : look(device, uri)

export async function reply(device, uri, { answers = {}, friends = 0 }) {
  await replyToHosts(device.store, await viewOn(device, uri), { answers, friends }, device.network.now())
}

export async function join(device, owner, uri, { discretion = null, ...said } = {}) {
  await open(device, owner, uri)
  if (Object.keys(said).length) await reply(device, uri, said)
  await answer(device, uri, 'going', discretion)
}

export async function accept(device, owner, uri) {
  await open(device, owner, uri)
  await acceptCoHosting(device.store, await viewOn(device, uri), Date.now())
  await device.send()
}

export async function confirm(host, uri, guest, override?) {
  const objections = await confirmGuests(host.store, await viewOn(host, uri), [guest.did], host.network.now(), override)
  await host.send()
  return objections
}

export async function decline(host, uri, guest) {
  await declineGuest(host.store, await viewOn(host, uri), guest.did, host.network.now())
  await host.send()
}
