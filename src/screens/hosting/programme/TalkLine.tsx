import { CircleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import { useTranslation } from 'react-i18next'
import type { Clash } from '../../../domain/programme/clashes.ts'
import type { Talk } from '../../../domain/programme/talk.ts'
import { useFormats } from '../../../ui/display/formats.ts'
import styles from './Programme.module.css'

export function Clashes({ clashes }: { clashes: Clash<Talk>[] }) {
  const { t } = useTranslation()
  const lines = new Set(
    clashes.map(({ kind, what, other }) => t(`programme.clash.${kind}`, { what, name: other.name })),
  )
  return [...lines].map((line) => (
    <p key={line} className={styles.clash}>
      <CircleAlert /> {line}
    </p>
  ))
}

interface TalkLineProps {
  talk: Talk
  zone: string
  clashes?: Clash<Talk>[]
  /** For a list that spans days. */
  dated?: boolean
  children?: ReactNode
}

export function TalkLine({ talk, zone, clashes = [], dated, children }: TalkLineProps) {
  const formats = useFormats()
  const { name, startsAt, endsAt, room, speakers = [] } = talk
  const facts = [
    dated && formats.instant(startsAt, 'shortDate', zone),
    room,
    speakers.map((each) => each.name).join(', '),
  ]
  return (
    <li className={styles.talk}>
      <p>
        <strong>{formats.instant(startsAt, 'time', zone)}</strong>
        {endsAt && <small>{formats.instant(endsAt, 'time', zone)}</small>}
      </p>
      <div>
        <strong dir="auto">{name}</strong>
        <small>{facts.filter(Boolean).join(' · ')}</small>
        <Clashes clashes={clashes} />
      </div>
      {children}
    </li>
  )
}
