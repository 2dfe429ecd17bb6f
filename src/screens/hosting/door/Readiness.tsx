import { useQuery } from '@tanstack/react-query'
import { CircleCheck, Hourglass } from 'lucide-react'
import { useMemo, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { having } from '../../../domain/admission/guest-list.ts'
import { MINUTE } from '../../../lib/time/instants.ts'
import { useStored } from '../../../services/stored/index.ts'
import { passHolders } from '../../../store/admission/door.ts'
import { network } from '../../../sync/device-network.ts'
import { checkSignedAnswers } from '../../../sync/signatures/door.ts'
import { refreshedEvidence } from '../../../sync/signatures/evidence.ts'
import { fetchPassKeys } from '../../../sync/signatures/pass-keys.ts'
import { useFormats } from '../../../ui/display/formats.ts'
import { Notice } from '../../../ui/display/Pill.tsx'
import type { HostedGuests, WholeEvent } from '../../event/page/index.ts'

/** Fewer are fetched before a bar could be read. */
const WORTH_A_BAR = 20

/** Fetches all that the door needs while there is a signal, and says whether it has it. */
export function Readiness({ shown, book: { guests, door } }: { shown: WholeEvent; book: HostedGuests }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const holders = useStored(passHolders)
  const confirmed = useMemo(() => having(guests, 'confirmed'), [guests])
  const withPass = useMemo(() => confirmed.filter((did) => holders?.has(did)).length, [confirmed, holders])
  const [progress, setProgress] = useState({ done: 0, total: 0 })
  const { isFetching } = useQuery({
    queryKey: ['door', shown.uri, guests.length, confirmed.length],
    queryFn: async ({ signal }) => {
      const evidence = refreshedEvidence(network, MINUTE)
      await Promise.all([
        checkSignedAnswers(network, shown, evidence),
        evidence({ kind: 'didDocument', id: shown.host }),
      ])
      return fetchPassKeys(network, shown, { signal, onProgress: setProgress })
    },
    staleTime: 5 * MINUTE,
  })
  const { preparedAt } = door
  const ready = !isFetching && preparedAt !== undefined
  return (
    <Notice
      role="status"
      tone={ready ? 'good' : 'warning'}
      icon={ready ? CircleCheck : Hourglass}
      title={t(ready ? 'door.ready' : isFetching ? 'door.preparing' : 'door.notReady')}
    >
      {isFetching && progress.total > WORTH_A_BAR && (
        <progress aria-label={t('door.preparing')} value={progress.done} max={progress.total} />
      )}
      {[
        t('guestList.confirmed', { count: confirmed.length }),
        t('door.withPass', { count: withPass }),
        preparedAt && t('door.asOf', { date: formats.instant(preparedAt, 'weekdayTime') }),
      ]
        .filter(Boolean)
        .join(' · ')}
    </Notice>
  )
}
