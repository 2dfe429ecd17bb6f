import { device } from '../../store/device.ts'
import type { Store } from '../../store/engine/database.ts'
import { useLive } from '../../ui/state/use-live.ts'

type Found<T> = T extends undefined ? null : T

// A query is known by a number, since its name does not survive minifying.
const queryIds = new Map<unknown, number>()

/**
 * Follows a query of this device's store: undefined until it first answers, and null if it finds nothing.
 * `query` must be declared outside the component, and its arguments must be plain JSON.
 */
export function useStored<Args extends unknown[], T>(
  query: (store: Store, ...args: Args) => Promise<T>,
  ...args: Args
): Found<T> | undefined {
  if (!queryIds.has(query)) queryIds.set(query, queryIds.size)
  return useLive([queryIds.get(query), args], async () => ((await query(device, ...args)) ?? null) as Found<T>)
}

/** Follows one of the device's settings. Undefined until it is read, and if it is not set. */
export const useSetting = <Key extends Parameters<Store['setting']>[0]>(key: Key) =>
  useLive(['setting', key], () => device.setting(key))
