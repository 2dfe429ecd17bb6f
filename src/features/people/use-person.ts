import { useQuery } from '@tanstack/react-query'
import { useTranslation } from 'react-i18next'
import { HOUR } from '../../core/time/instants.ts'
import { device } from '../../store/device.ts'
import type { PersonRow } from '../../store/rows.ts'
import { network } from '../../sync/device-network.ts'
import { useLive } from '../../ui/use-live.ts'

export interface NamedPerson extends PersonRow {
  /** Always something to call them by. */
  name: string
  /** "@handle", if they have one. */
  mention?: string
}

/** Someone as the device knows them. A stranger, such as a guest who arrived by the stream, is looked up. */
export function usePerson(did: string): NamedPerson {
  const { t } = useTranslation()
  const person = useLive(['person', did], async () => (await device.people.get(did)) ?? null)
  useQuery({
    queryKey: ['stranger', did],
    queryFn: async () => {
      // Loaded when wanted, since the calendar's first script shows faces.
      const { refreshProfile } = await import('../../sync/refresh-person.ts')
      await refreshProfile(network, did)
      return null
    },
    enabled: !!did && person !== undefined && !person?.fetchedAt && !person?.displayName,
    staleTime: HOUR,
  })
  const name = person?.displayName ?? person?.handle ?? (person === undefined ? '…' : t('people.someone'))
  return { did, ...person, name, mention: person?.handle && `@${person.handle}` }
}
