import { History, type LucideIcon, Users, UsersRound } from 'lucide-react'
import { type ComponentProps, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { getCollectionFollowers } from '../../../atproto/api/index-api.ts'
import { getFollowers } from '../../../atproto/social/app-view.ts'
import { logged } from '../../../lib/error-log.ts'
import { useSetting, useStored } from '../../../services/stored/index.ts'
import { possiblePresenters } from '../../../store/collection/collections.ts'
import { device } from '../../../store/device.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { guestsOfLastTime, lastTimeOf } from '../../../store/invitation/last-time.ts'
import { refreshEvent } from '../../../sync/catch-up/refresh-event.ts'
import { refreshHostedEvents } from '../../../sync/catch-up/refresh-person.ts'
import { network } from '../../../sync/device-network.ts'
import { useFormats } from '../../../ui/display/formats.ts'
import { Row, Rows } from '../../../ui/layout/Rows.tsx'
import { useRefresh } from '../../../ui/state/use-refresh.ts'
import { describeWhen } from '../../../widgets/event-list/index.ts'
import { type PeoplePage, PeoplePicker } from './PeoplePicker.tsx'
interface Source extends Pick<ComponentProps<typeof PeoplePicker>, 'title' | 'source' | 'load' | 'startsTicked'> {
  icon: LucideIcon
  detail?: string
}

async function guestsOf(eventUri: string, viewer: string): Promise<PeoplePage> {
  // With no signal, those that the device has will do.
  await refreshEvent(network, eventUri).catch(logged('fetch last time’s guests'))
  return { people: (await guestsOfLastTime(device, eventUri, viewer)).map((did) => ({ did })) }
}

const asPage = ({ followers, cursor }: { followers: PeoplePage['people']; cursor?: string }): PeoplePage => ({
  people: followers,
  cursor,
})

/** The lists of people that a host can invite from. */
export function Sources({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const { uri, viewer, host } = shown
  const last = useStored(lastTimeOf, uri, viewer)
  const groups = useStored(possiblePresenters, uri, viewer) ?? []
  const origin = useSetting('network')?.appViewUrl
  const [open, setOpen] = useState<Source>()
  useRefresh(['hosted', host], () => refreshHostedEvents(network, host), { enabled: viewer !== host })

  const sources = groups.map(({ uri: source, name }): Source => {
    const load = async (cursor?: string) => asPage(await getCollectionFollowers(network.index, source, cursor))
    return { icon: UsersRound, title: t('invite.groupFollowers', { name }), source, load }
  })
  if (origin) {
    const load = async (cursor?: string) =>
      asPage(await getFollowers({ origin, fetch: network.index.fetch }, viewer, cursor))
    sources.unshift({ icon: Users, title: t('invite.followers'), source: viewer, load })
  }
  if (last) {
    const detail = `${last.event.name} · ${describeWhen(last.event, formats, t).date}`
    sources.unshift({
      icon: History,
      title: t('invite.lastTime'),
      detail,
      source: last.uri,
      load: () => guestsOf(last.uri, viewer),
      startsTicked: true,
    })
  }
  return (
    <>
      <Rows>
        {sources.map((each) => (
          <Row
            key={each.source}
            icon={each.icon}
            label={each.title}
            detail={each.detail}
            onClick={() => setOpen(each)}
            opensSheet
          />
        ))}
      </Rows>
      {open && <PeoplePicker shown={shown} {...open} onClose={() => setOpen(undefined)} />}
    </>
  )
}
