import { useQuery } from '@tanstack/react-query'
import { UserPlus } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { roleOf } from '../../../domain/event/permissions.ts'
import { eventPath } from '../../../domain/records/paths.ts'
import { openInvitations } from '../../../store/admission/co-hosting.ts'
import { device } from '../../../store/device.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { fetchInvitations } from '../../../sync/desk/co-hosting.ts'
import { network } from '../../../sync/device-network.ts'
import { Row, Rows } from '../../../ui/layout/Rows.tsx'
import { useLive } from '../../../ui/state/use-live.ts'
import { usePerson } from '../../../widgets/people/index.ts'

function Invitation({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  const { name } = usePerson(shown.host)
  const role = roleOf(shown.viewer, shown) === 'door' ? 'door' : 'host'
  return (
    <Row
      icon={UserPlus}
      label={shown.event.name}
      detail={t(`coHosts.invitation.${role}`, { name })}
      to={eventPath(shown.uri)}
    />
  )
}

/** Invitations to co-host a listed event. Anyone can send one, so they ring no bell. */
export function Invitations({ account }: { account: string }) {
  const { data: uris = [] } = useQuery({
    queryKey: ['invitations', account],
    queryFn: () => fetchInvitations(network, account),
  })
  const open = useLive(['invitations', account, uris], () => openInvitations(device, account, uris))
  return (
    <Rows>
      {open?.map((shown) => (
        <Invitation key={shown.uri} shown={shown} />
      ))}
    </Rows>
  )
}
