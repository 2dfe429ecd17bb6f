// The lists that are only for reading.
import { useTranslation } from 'react-i18next'
import type { SubjectView } from '../../../atproto/api/issuer-admin.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Pill } from '../../../ui/display/Pill.tsx'
import { Refusal } from '../../../widgets/issuer/index.ts'
import { accountName, Entry, List, useAdminChange } from '../../hosting/ledger/index.ts'

export function SubjectStatus({ status }: Pick<SubjectView, 'status'>) {
  const { t } = useTranslation()
  return <Pill tone={status === 'ready' ? 'good' : 'warning'}>{t(`admin.subject.${status}`)}</Pill>
}

export function Events() {
  const { t } = useTranslation()
  const formats = useFormats()
  const check = useAdminChange((client, uri: string) => client.admin('checkEvents', { uris: [uri] }))
  return (
    <>
      <p className="muted">{t('admin.eventsExplained')}</p>
      <Refusal error={check.error} />
      <List action="listEvents">
        {({ uri, name, status, signed, checkedAt }) => (
          <Entry
            title={name ?? uri}
            facts={[
              t('admin.signed', { count: signed }),
              t('door.asOf', { date: formats.instant(checkedAt, 'dateTime') }),
            ]}
          >
            <SubjectStatus status={status} />
            <Button tone="quiet" onClick={() => check.mutate(uri)}>
              {t('admin.checkAgain')}
            </Button>
          </Entry>
        )}
      </List>
    </>
  )
}

export function Claims() {
  const { t } = useTranslation()
  const formats = useFormats()
  return (
    <List action="listClaims">
      {(claim) => (
        <Entry
          title={accountName(claim)}
          facts={[
            claim.event,
            claim.ticketType,
            formats.instant(claim.claimedAt, 'dateTime'),
            claim.endedAt && t('admin.claimEnded', { date: formats.instant(claim.endedAt, 'dateTime') }),
          ]}
        />
      )}
    </List>
  )
}

export function Signed({ action }: { action: 'listRsvps' | 'listAwards' }) {
  const formats = useFormats()
  return (
    <List action={action}>
      {(signed) => (
        <Entry
          title={accountName(signed)}
          facts={[signed.subjectName ?? signed.subject, formats.instant(signed.signedAt, 'dateTime')]}
        />
      )}
    </List>
  )
}

export function Identities() {
  const formats = useFormats()
  return (
    <List action="listIdentities">
      {(identity) => (
        <Entry
          title={accountName(identity)}
          facts={[identity.did, identity.pds, formats.instant(identity.resolvedAt, 'dateTime')]}
        />
      )}
    </List>
  )
}
