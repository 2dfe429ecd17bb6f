import { type BadgeDefinition, readDefinition } from '../../../domain/attest/badges.ts'
import { BADGE_DEFINITION } from '../../../domain/records/nsids.ts'
import { addressOf } from '../../../domain/records/uris.ts'
import { device } from '../../../store/device.ts'
import { type ShownRecord, shownRecords } from '../../../store/outbox/shown-records.ts'
import { useLive } from '../../../ui/state/use-live.ts'

export type OwnBadge = ShownRecord & BadgeDefinition

export const badgeAdminPath = (uri: string): string => `/badges/give/${addressOf(uri).rkey}`

/** The badges that an account has defined, newest first. */
export function useOwnBadges(account: string): OwnBadge[] | undefined {
  return useLive(['own badges', account], async () => {
    const badges = (await shownRecords(device, account, BADGE_DEFINITION)).flatMap((record) => {
      const definition = readDefinition(record.value)
      return definition ? { ...record, ...definition } : []
    })
    return badges.toSorted((a, b) => (b.createdAt ?? 0) - (a.createdAt ?? 0))
  })
}
