import { CalendarPlus, ExternalLink, Link as LinkIcon, Rss } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { share } from '../../ui/browser/share.ts'
import { Button, ButtonLink, outward } from '../../ui/controls/Button.tsx'
import { Sheet } from '../../ui/layout/Sheet.tsx'

interface Feed {
  /** Its path and query. */
  feed: string
  /** What someone should know of it before they subscribe. */
  note?: string
}

/** The ways to follow one of the Worker's feeds from another calendar. */
export function SubscribeSheet({ title, feed, note, onClose }: Feed & { title: string; onClose: () => void }) {
  const { t } = useTranslation()
  const webcal = `webcal://${location.host}${feed}`
  return (
    <Sheet title={title} onClose={onClose}>
      {note && <p>{note}</p>}
      <ButtonLink icon={CalendarPlus} to={webcal}>
        {t('export.subscribe.app')}
      </ButtonLink>
      <ButtonLink
        icon={ExternalLink}
        to={`https://calendar.google.com/calendar/render?cid=${encodeURIComponent(webcal)}`}
        {...outward}
      >
        {t('export.google')}
      </ButtonLink>
      <Button icon={LinkIcon} onClick={() => void share(title, feed)}>
        {t('export.subscribe.address')}
      </Button>
      <p className="muted">{t('export.subscribe.explained')}</p>
    </Sheet>
  )
}

export function SubscribeButton({ label, ...feed }: Feed & { label: string }) {
  const [open, setOpen] = useState(false)
  return (
    <>
      <Button icon={Rss} onClick={() => setOpen(true)}>
        {label}
      </Button>
      {open && <SubscribeSheet title={label} {...feed} onClose={() => setOpen(false)} />}
    </>
  )
}
