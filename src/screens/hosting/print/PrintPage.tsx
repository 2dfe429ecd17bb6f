import { Printer, TriangleAlert, Users } from 'lucide-react'
import { useMemo, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { useStored } from '../../../services/stored/index.ts'
import { everyoneKnown } from '../../../store/people/everyone.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Choice } from '../../../ui/controls/Choice.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Loading } from '../../../ui/layout/States.tsx'
import { useNameLookUp } from '../../../widgets/people/index.ts'
import { type HostedGuests, HostPage, ListNotice, useGuestBook, type WholeEvent } from '../../event/page/index.ts'
import { NameTags } from './NameTags.tsx'
import { PaperList } from './PaperList.tsx'
import styles from './Print.module.css'
import { printedGuests } from './printed-guests.ts'

const KINDS = ['list', 'tags'] as const

function Preview({ shown: { event }, book }: { shown: WholeEvent; book: HostedGuests }) {
  const { t } = useTranslation()
  const { locale } = useFormats()
  const [kind, setKind] = useState<(typeof KINDS)[number]>('list')
  const confirmed = useMemo(() => book.guests.filter(({ standing }) => standing === 'confirmed'), [book.guests])
  const { missing, busy } = useNameLookUp(book.progress ? undefined : confirmed)
  const people = useStored(everyoneKnown)
  const guests = useMemo(() => people && printedGuests(confirmed, people, locale), [confirmed, people, locale])
  if (!guests) return <Loading />
  return (
    <>
      <ListNotice book={book} />
      <Choice
        look="segments"
        label={t('print.kind.label')}
        value={kind}
        onChange={setKind}
        options={KINDS.map((value) => ({ value, label: t(`print.kind.${value}`) }))}
      />
      {missing > 0 && (
        <Notice
          role="status"
          tone="warning"
          icon={TriangleAlert}
          title={t(busy ? 'print.fetchingNames' : 'print.nameless', { count: missing })}
        />
      )}
      {guests.length ? (
        <>
          <Button tone="primary" icon={Printer} onClick={() => print()}>
            {t('print.title')}
          </Button>
          <div className={styles.paper}>
            {kind === 'list' ? (
              <PaperList event={event} guests={guests} />
            ) : (
              <NameTags eventName={event.name} guests={guests} />
            )}
          </div>
        </>
      ) : (
        <Notice icon={Users} title={t('print.empty')} />
      )}
    </>
  )
}

function LoadedPreview({ shown }: { shown: WholeEvent }) {
  const book = useGuestBook(shown)
  return book ? <Preview shown={shown} book={book} /> : <Loading />
}

export function PrintPage() {
  const { t } = useTranslation()
  return <HostPage title={t('print.title')}>{(shown) => <LoadedPreview shown={shown} />}</HostPage>
}
