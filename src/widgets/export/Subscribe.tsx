import { CalendarPlus, ExternalLink, Link as LinkIcon, Rss } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { share } from '../../ui/browser/share.ts'
import { Button, ButtonLink, outward } from '../../ui/controls/Button.tsx'
import { Sheet } from '../../ui/layout/Sheet.tsx'

/** The ways to follow one of the Worker's feeds from another calendar. `feed` is its path and query. */
export function SubscribeSheet({ title, feed, onClose }: { title: string; feed: string; onClose: () => void }) {
  const { t } = useTranslation()
  const webcal = `webcal://${location.host}${feed}`
  return (
    <Sheet title={title} onClose={onClose}>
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

export function SubscribeButton({ label, feed }: { label: string; feed: string }) {
  const [open, setOpen] = useState(false)
  return (
    <>
      <Button icon={Rss} onClick={() => setOpen(true)}>
        {label}
      </Button>
      {open && <SubscribeSheet title={label} feed={feed} onClose={() => setOpen(false)} />}
    </>
  )
}
