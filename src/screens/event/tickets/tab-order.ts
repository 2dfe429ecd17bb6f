// Stripe may send a buyer back to another tab, which knows nothing of whom they wanted to see their answer.
import type { Discretion } from '../../../domain/rsvp/discreet.ts'
import { inSession } from '../../../ui/browser/session-storage.ts'

interface Order {
  discretion: Discretion | null
}

const keyOf = (eventUri: string) => `order ${eventUri}`

export const noteOrder = (eventUri: string, order: Order) =>
  inSession((storage) => storage.setItem(keyOf(eventUri), JSON.stringify(order)))

export const orderOfTab = (eventUri: string) =>
  inSession((storage) => JSON.parse(storage.getItem(keyOf(eventUri)) ?? 'null') as Order | null)
