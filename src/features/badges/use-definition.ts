import { type BadgeDefinition, readDefinition } from '../../core/attest/badges.ts'
import { device } from '../../store/device.ts'
import { badgeRecord } from '../../store/unclaimed-badges.ts'
import { useLive } from '../../ui/use-live.ts'

/** A badge's name and picture, as fetched from its owner when an award of it was verified. */
export function useDefinition(uri: string): BadgeDefinition | undefined {
  return useLive(['definition', uri], async () => readDefinition(await badgeRecord(device, uri)))
}
