import { UserPlus } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { can } from '../../../domain/event/permissions.ts'
import { profilePath } from '../../../domain/records/paths.ts'
import { acceptCoHosting } from '../../../store/admission/co-hosting.ts'
import { device } from '../../../store/device.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { Actions, Button } from '../../../ui/controls/Button.tsx'
import { Link } from '../../../ui/controls/Link.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { PersonAvatar, usePerson } from '../../../widgets/people/index.ts'
import styles from './EventPage.module.css'
import { useAnswer } from './use-answer.ts'

type CoHost = EventView['hosts'][number]

function CoHostLink({ did, role, response }: CoHost) {
  const { t } = useTranslation()
  const { name } = usePerson(did)
  return (
    <Link to={profilePath(did)} className={styles.host}>
      <PersonAvatar did={did} size="small" />
      {t(`coHosts.line.${response === 'accepted' ? role : (response ?? 'invited')}`, { name })}
    </Link>
  )
}

/** Nobody is shown as a host until they have agreed to it. Only the owner sees who has not. */
export function CoHostLinks({ shown }: { shown: EventView }) {
  const isOwner = can(shown.viewer, 'edit', shown)
  const hosts = shown.hosts.filter(({ did, response }) => did !== shown.host && (response === 'accepted' || isOwner))
  return hosts.map((coHost) => <CoHostLink key={coHost.did} {...coHost} />)
}

/** For someone whom the owner has named: the invitation, and once it is accepted, why they cannot edit. */
export function CoHostNotice({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  const { uri, host, viewer, hosts, event } = shown
  const { name } = usePerson(host)
  const answer = useAnswer(uri)
  const own = hosts.find(({ did }) => did === viewer && did !== host)
  if (!own) return null
  if (own.response !== 'accepted') {
    return (
      <Notice icon={UserPlus} title={t(`coHosts.invitation.${own.role}`, { name })}>
        <p>
          {t(`coHosts.role.${own.role}.text`)}{' '}
          {t(event.series ? 'coHosts.invitation.series' : 'coHosts.invitation.shown')}
        </p>
        <Actions>
          <Button tone="primary" onClick={() => void acceptCoHosting(device, shown, Date.now()).catch(reportFailure)}>
            {t('coHosts.accept')}
          </Button>
          {!own.response && <Button onClick={() => void answer('notgoing')}>{t('coHosts.decline')}</Button>}
        </Actions>
      </Notice>
    )
  }
  return <p className="muted">{t('coHosts.onlyOwner.text', { name })}</p>
}
