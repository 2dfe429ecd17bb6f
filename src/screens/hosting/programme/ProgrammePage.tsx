import { CalendarX, DoorOpen, Lock, Plus, Presentation, Upload } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { ListedTalk } from '../../../domain/programme/talk.ts'
import { eventPath } from '../../../domain/records/paths.ts'
import { dayIn } from '../../../lib/time/zones.ts'
import { Actions, Button, ButtonLink } from '../../../ui/controls/Button.tsx'
import { Empty, Loading } from '../../../ui/layout/States.tsx'
import { EventHeadline, HostPage, ProgrammeNotice, type WholeEvent } from '../../event/page/index.ts'
import { Days } from './Days.tsx'
import { ImportTalks } from './ImportTalks.tsx'
import { Publishing } from './Publishing.tsx'
import { RoomsSheet } from './RoomsSheet.tsx'
import { TalkSheet } from './TalkSheet.tsx'
import { type Programme, useProgramme } from './use-programme.ts'

function Editor({ programme }: { programme: Programme }) {
  const { t } = useTranslation()
  const [open, setOpen] = useState<'import' | 'rooms' | 'new' | ListedTalk>()
  const [chosenDay, setDay] = useState('')
  const [queued, setQueued] = useState(0)
  const { conferenceUri, talks, zone } = programme
  const days = [...new Set([...programme.days, ...talks.map(({ startsAt }) => dayIn(startsAt, zone))])].toSorted()
  const day = days.includes(chosenDay) ? chosenDay : (days[0] ?? '')
  const close = () => setOpen(undefined)
  if (open === 'import') return <ImportTalks programme={programme} onQueued={setQueued} onDone={close} />
  return (
    <>
      <Actions>
        <Button tone="primary" icon={Plus} aria-haspopup="dialog" onClick={() => setOpen('new')}>
          {t('programme.talk.add')}
        </Button>
        <Button icon={Upload} onClick={() => setOpen('import')}>
          {t('programme.import.title')}
        </Button>
        <Button icon={DoorOpen} aria-haspopup="dialog" onClick={() => setOpen('rooms')}>
          {t('programme.rooms.title')}
        </Button>
      </Actions>
      <Publishing conferenceUri={conferenceUri} queued={queued} />
      <Days programme={programme} days={days} day={day} onDay={setDay} onEdit={setOpen} />
      {!talks.length && (
        <Empty icon={Presentation} title={t('programme.empty.title')} text={t('programme.empty.text')} />
      )}
      {open === 'rooms' && <RoomsSheet programme={programme} onClose={close} />}
      {open && open !== 'rooms' && (
        <TalkSheet
          programme={programme}
          days={days}
          day={day}
          editing={open === 'new' ? undefined : open}
          onDay={setDay}
          onClose={close}
        />
      )}
    </>
  )
}

function EditorOrWhyNot({ shown }: { shown: WholeEvent }) {
  const { t } = useTranslation()
  const programme = useProgramme(shown)
  const obstacle = shown.event.sealed ? 'sealed' : programme && !programme.days.length && 'undated'
  if (!obstacle) return programme ? <Editor programme={programme} /> : <Loading />
  return (
    <Empty
      icon={obstacle === 'sealed' ? Lock : CalendarX}
      title={t('programme.notYet')}
      text={t(`programme.trouble.${obstacle}`)}
    >
      <ButtonLink to={`${eventPath(shown.uri)}/edit`}>{t('host.edit')}</ButtonLink>
    </Empty>
  )
}

export function ProgrammePage() {
  const { t } = useTranslation()
  return (
    <HostPage title={t('programme.title')} action="edit">
      {(shown) => (
        <>
          <EventHeadline event={shown.event} />
          <ProgrammeNotice shown={shown} />
          <EditorOrWhyNot key={shown.uri} shown={shown} />
        </>
      )}
    </HostPage>
  )
}
