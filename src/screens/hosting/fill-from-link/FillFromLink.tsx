import { Link as LinkIcon } from 'lucide-react'
import { lazy, Suspense, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { Actions, Button } from '../../../ui/controls/Button.tsx'
import type { FillProps } from './LinkCard.tsx'

const LinkCard = lazy(async () => ({ default: (await import('./LinkCard.tsx')).LinkCard }))

/** One quiet button, until it is used. */
export function FillFromLink({ draft, onFill }: FillProps) {
  const { t } = useTranslation()
  const [open, setOpen] = useState(false)
  const button = (
    <Actions>
      <Button tone="quiet" icon={LinkIcon} onClick={() => setOpen(true)}>
        {t('fill.open')}
      </Button>
    </Actions>
  )
  if (!open) return button
  return (
    <Suspense fallback={button}>
      <LinkCard draft={draft} onFill={onFill} onClose={() => setOpen(false)} />
    </Suspense>
  )
}
