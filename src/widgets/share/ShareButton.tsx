import { Share } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { Button } from '../../ui/controls/Button.tsx'
import { ShareSheet } from './ShareSheet.tsx'

/** For a page that lists events: a host's, or a collection. */
export function ShareButton(page: { owner: string; path: string; name: string }) {
  const { t } = useTranslation()
  const [open, setOpen] = useState(false)
  return (
    <>
      <Button icon={Share} aria-haspopup="dialog" onClick={() => setOpen(true)}>
        {t('common.share')}
      </Button>
      {open && <ShareSheet {...page} title={t('common.share')} embeds={['list']} onClose={() => setOpen(false)} />}
    </>
  )
}
