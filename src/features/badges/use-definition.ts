import { type BadgeDefinition, readDefinition } from '../../core/attest/badges.ts'
import { device } from '../../store/device.ts'
import { evidenceKey } from '../../sync/signatures/evidence.ts'
import { useLive } from '../../ui/use-live.ts'

/** A badge's name and picture, as fetched from its owner when an award of it was verified. */
export function useDefinition(uri: string): BadgeDefinition | undefined {
  return useLive(['definition', uri], async () =>
    readDefinition(
      (await device.evidence.get(evidenceKey({ kind: 'record', id: uri })))?.value ??
        (await device.records.get(uri))?.value,
    ),
  )
}
