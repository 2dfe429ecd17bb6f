// The issuer keeps only hashes, so new codes stay in the tab's storage until the person says that they are done.
import type { IssuerClient } from '../../../atproto/api/issuer-api.ts'
import { inSession } from '../../../ui/browser/session-storage.ts'
import { Signal, useSignal } from '../../../ui/state/signal.ts'

export interface NewCode {
  code: string
  /** What it is for, or the person whose ticket it proves. */
  label: string
  email?: string
}

const signals = new WeakMap<IssuerClient, Signal<NewCode[]>>()

const keyOf = ({ eventUri = '' }: IssuerClient) => `unsaved codes ${eventUri}`

function signalOf(client: IssuerClient): Signal<NewCode[]> {
  const stored = () => inSession((storage) => JSON.parse(storage.getItem(keyOf(client)) ?? '[]') as NewCode[])
  const signal = signals.get(client) ?? new Signal(stored() ?? [])
  signals.set(client, signal)
  return signal
}

export const useUnsavedCodes = (client: IssuerClient): NewCode[] => useSignal(signalOf(client))

export function keepCodes(client: IssuerClient, fresh: NewCode[]): void {
  const codes = [...signalOf(client).get(), ...fresh]
  signalOf(client).set(codes)
  inSession((storage) => storage.setItem(keyOf(client), JSON.stringify(codes)))
}

export function forgetCodes(client: IssuerClient): void {
  signalOf(client).set([])
  inSession((storage) => storage.removeItem(keyOf(client)))
}
