import { EyeOff, Lock, UsersRound } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import type { CalendarEvent } from '../../domain/event/event.ts'
import { Pill } from '../../ui/display/Pill.tsx'

const ICONS = { unlisted: EyeOff, followers: UsersRound, link: Lock }

/** Nothing for a public event. */
export function VisibilityPill({ event: { listed, sealed } }: { event: CalendarEvent }) {
  const { t } = useTranslation()
  const level = sealed ?? 'unlisted'
  return listed ? null : <Pill icon={ICONS[level]}>{t(`visibility.${level}`)}</Pill>
}
