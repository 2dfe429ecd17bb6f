import { Check, ClipboardPaste, Copy, Share, SquarePlus, UserRound } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { copyLink } from '../../ui/browser/share.ts'
import { Button } from '../../ui/controls/Button.tsx'
import { Notice } from '../../ui/display/Pill.tsx'
import { Sheet } from '../../ui/layout/Sheet.tsx'
import { useOutbox } from '../sync-status/index.ts'

/** How to install on an iPhone. The installed app starts empty, so the page at `path` is carried there by its link. */
export function IosSteps({ path, onClose }: { path?: string; onClose: () => void }) {
  const { t } = useTranslation()
  const hasUnsent = !!useOutbox()?.intents.length
  return (
    <Sheet title={t('install.title')} onClose={onClose}>
      <Notice icon={Share} title={t('install.ios.share')} />
      <Notice icon={SquarePlus} title={t('install.ios.add')} />
      <Notice icon={UserRound} title={t('install.ios.open')}>
        {t(hasUnsent ? 'install.ios.unsent' : 'install.ios.separate')}
      </Notice>
      {path && (
        <Notice icon={ClipboardPaste} title={t('install.ios.carry', { action: t('install.openCopied') })}>
          <CopyForApp path={path} />
        </Notice>
      )}
    </Sheet>
  )
}

/** It says by itself that it has copied, since a toast would be under the sheet. */
export function CopyForApp({ path }: { path: string }) {
  const { t } = useTranslation()
  const [isCopied, setCopied] = useState(false)
  return (
    <Button
      icon={isCopied ? Check : Copy}
      aria-live="polite"
      onClick={() => void copyLink(path, () => setCopied(true))}
    >
      {isCopied ? t('install.copied', { action: t('install.openCopied') }) : t('install.copy')}
    </Button>
  )
}
