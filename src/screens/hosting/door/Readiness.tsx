import { useQuery } from '@tanstack/react-query'
import { CircleCheck, Hourglass, TriangleAlert } from 'lucide-react'
import { useMemo, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { having } from '../../../domain/admission/guest-list.ts'
import { MINUTE } from '../../../lib/time/instants.ts'
import { useStored } from '../../../services/stored/index.ts'
import { passHolders } from '../../../store/admission/door.ts'
import { listReadAt } from '../../../store/door/readiness.ts'
import { refreshEvent } from '../../../sync/catch-up/refresh-event.ts'
import { network } from '../../../sync/device-network.ts'
import { lookUpsOf } from '../../../sync/door/look-ups.ts'
import { checkSignedAnswers } from '../../../sync/signatures/door.ts'
import { refreshedEvidence } from '../../../sync/signatures/evidence.ts'
import { fetchPassKeys } from '../../../sync/signatures/pass-keys.ts'
import { useOnline } from '../../../ui/browser/environment.ts'
import { useFormats } from '../../../ui/display/formats.ts'
import { Notice } from '../../../ui/display/Pill.tsx'
import type { HostedGuests, WholeEvent } from '../../event/page/index.ts'
import { nextRound } from './use-shared-check-ins.ts'

/** Fewer are fetched before a bar could be read. */
const WORTH_A_BAR = 20
/** For the answers and the pass keys, which the stream keeps up in between. */
const SLOW_ROUND = 5 * MINUTE

/** Keeps asking for decisions and cancelled tickets. With no signal it does not ask, which is not a failure. */
function useDecisions({ viewer, uri }: WholeEvent) {
  const online = useOnline()
  const { dataUpdatedAt, errorUpdatedAt, isFetched } = useQuery({
    queryKey: ['door decisions', viewer, uri],
    queryFn: () =>
      lookUpsOf(network, viewer, uri)
        .desk.run()
        .then(() => null),
    refetchInterval: nextRound,
    retry: false,
    staleTime: 0,
    gcTime: 0,
  })
  return { hasFailed: online && errorUpdatedAt > dataUpdatedAt, isAwaited: online && !isFetched }
}

/** The event's page has just read them, so the first round is not due yet. */
function useAnswers(shown: WholeEvent): void {
  useQuery({
    queryKey: ['door answers', shown.uri],
    queryFn: () => refreshEvent(network, shown.uri).then(() => null),
    refetchInterval: SLOW_ROUND,
    staleTime: SLOW_ROUND,
    initialData: null,
  })
}

function usePassKeys(shown: WholeEvent, listSize: number[]) {
  const [progress, setProgress] = useState({ done: 0, total: 0 })
  const { isLoading } = useQuery({
    queryKey: ['door', shown.uri, listSize],
    queryFn: async ({ signal }) => {
      const evidence = refreshedEvidence(network, MINUTE)
      await Promise.all([
        checkSignedAnswers(network, shown, evidence),
        evidence({ kind: 'didDocument', id: shown.viewer }),
      ])
      return fetchPassKeys(network, shown, { signal, onProgress: setProgress })
    },
    refetchInterval: SLOW_ROUND,
    staleTime: SLOW_ROUND,
  })
  return { isLoading, ...progress }
}

/** Fetches all that the door needs while there is a signal, and says how old the oldest of it is. */
export function Readiness({ shown, book: { guests, door } }: { shown: WholeEvent; book: HostedGuests }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const holders = useStored(passHolders)
  const confirmed = useMemo(() => having(guests, 'confirmed'), [guests])
  const withPass = useMemo(() => confirmed.filter((did) => holders?.has(did)).length, [confirmed, holders])
  const decisions = useDecisions(shown)
  useAnswers(shown)
  const keys = usePassKeys(shown, [guests.length, confirmed.length])
  const readAt = useStored(listReadAt, shown.viewer, shown.uri)
  const asOf = readAt && door.preparedAt && Math.min(readAt, door.preparedAt)
  const summary = [
    t('guestList.confirmed', { count: confirmed.length }),
    t('door.withPass', { count: withPass }),
    asOf && t('door.asOf', { date: formats.instant(asOf, 'dateTime') }),
  ]
    .filter(Boolean)
    .join(' · ')

  if (decisions.hasFailed) {
    return (
      <Notice role="status" tone="warning" icon={TriangleAlert} title={t('door.deskFailed')}>
        <p>{summary}</p>
        <p>{t(readAt ? 'door.deskFailedText' : 'door.deskNever')}</p>
      </Notice>
    )
  }
  const isPreparing = keys.isLoading || decisions.isAwaited
  const ready = !isPreparing && !!asOf
  return (
    <Notice
      role="status"
      tone={ready ? 'good' : 'warning'}
      icon={ready ? CircleCheck : Hourglass}
      title={t(ready ? 'door.ready' : isPreparing ? 'door.preparing' : 'door.notReady')}
    >
      {keys.isLoading && keys.total > WORTH_A_BAR && (
        <progress aria-label={t('door.preparing')} value={keys.done} max={keys.total} />
      )}
      {summary}
    </Notice>
  )
}
