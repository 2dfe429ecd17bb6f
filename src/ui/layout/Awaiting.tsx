import type { UseQueryResult } from '@tanstack/react-query'
import { CloudOff, Hourglass, RotateCw, Unplug } from 'lucide-react'
import type { ReactNode } from 'react'
import { useTranslation } from 'react-i18next'
import { isBusy } from '../../lib/busy.ts'
import { Button } from '../controls/Button.tsx'
import { Empty, Loading } from './States.tsx'

interface AwaitingProps {
  /** The look-up that would bring what the device lacks. */
  query: Pick<UseQueryResult, 'isPaused' | 'isFetching' | 'isPending' | 'isSuccess' | 'failureReason'> & {
    refetch: () => unknown
  }
  heading?: 'h1' | 'h2'
  /** Shown once the look-up has succeeded and there is still nothing. */
  children: ReactNode
}

/** Says why something is not on screen: no signal, a busy server, no answer, still loading, or not there. */
export function Awaiting({ query, heading, children }: AwaitingProps) {
  const { t } = useTranslation()
  if (query.isPaused)
    return (
      <Empty heading={heading} icon={CloudOff} title={t('awaiting.offline.title')} text={t('awaiting.offline.text')} />
    )
  if (query.isFetching && isBusy(query.failureReason))
    return <Empty heading={heading} icon={Hourglass} title={t('awaiting.busy.title')} text={t('awaiting.busy.text')} />
  if (query.isFetching || query.isPending) return <Loading />
  if (query.isSuccess) return children
  return (
    <Empty heading={heading} icon={Unplug} title={t('awaiting.failed.title')} text={t('awaiting.failed.text')}>
      <Button icon={RotateCw} onClick={() => void query.refetch()}>
        {t('common.retry')}
      </Button>
    </Empty>
  )
}
