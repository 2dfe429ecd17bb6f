import { type BadgeDefinition, readDefinition } from '../../../domain/attest/badges.ts'
import { badgeRecord } from '../../../store/badge/unclaimed-badges.ts'
import { device } from '../../../store/device.ts'
import { useLive } from '../../../ui/state/use-live.ts'

/** A badge's name and picture, as fetched from its owner when an award of it was verified. */
export function useDefinition(uri: string): BadgeDefinition | undefined {
  return useLive(['definition', uri], async () => readDefinition(await badgeRecord(device, uri)))
}
