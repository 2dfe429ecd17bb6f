import { Ticket } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { readIssuers } from '../../../domain/attest/authority.ts'
import { can } from '../../../domain/event/permissions.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import { useIssuer } from '../../../widgets/issuer/index.ts'
import type { WholeEvent } from '../../event/page/index.ts'
import { useSelling } from './use-box-office.ts'

/** Until the event says that entry is by this server's tickets, none of them is needed or can be signed for. */
export function EntryNotice({ shown }: { shown: WholeEvent }) {
  const { t } = useTranslation()
  const issuer = useIssuer()?.did ?? ''
  const selling = useSelling(shown)
  if (shown.terms?.entry === 'ticket' && readIssuers(shown.value).includes(issuer)) return null
  return (
    <Notice icon={Ticket} title={t('boxOffice.entry.title')}>
      {can(shown.viewer, 'edit', shown) ? (
        <>
          <p>{t('boxOffice.entry.text')}</p>
          <Button onClick={() => selling.mutate((types) => types)}>{t('boxOffice.entry.action')}</Button>
        </>
      ) : (
        <p>{t('boxOffice.entry.askOwner')}</p>
      )}
    </Notice>
  )
}
