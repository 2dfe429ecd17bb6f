import { Copy, ExternalLink } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { type Embed, EMBED_PREFIX, embedCode } from '../../domain/sharing/embeds.ts'
import { copyText } from '../../ui/browser/share.ts'
import { Actions, Button, ButtonLink, outward } from '../../ui/controls/Button.tsx'
import { TextArea } from '../../ui/controls/Field.tsx'
import { Sheet } from '../../ui/layout/Sheet.tsx'
import { useCopied } from './use-copied.ts'

export function EmbedSheet({ title, embed, onClose }: { title: string; embed: Embed; onClose: () => void }) {
  const { t } = useTranslation()
  const [copied, onCopied] = useCopied()
  const code = embedCode(location.origin, embed)
  return (
    <Sheet title={title} onClose={onClose}>
      <TextArea
        label={t('share.embed.code')}
        hint={t('share.embed.hint')}
        value={code}
        rows={6}
        readOnly
        onChange={() => undefined}
        onFocus={({ target }) => target.select()}
      />
      <Actions>
        <Button tone="primary" icon={Copy} aria-live="polite" onClick={() => void copyText(code, onCopied)}>
          {t(copied ? 'share.copied' : 'share.embed.copy')}
        </Button>
        <ButtonLink icon={ExternalLink} to={EMBED_PREFIX + embed.path} reloadDocument {...outward}>
          {t('share.embed.preview')}
        </ButtonLink>
      </Actions>
    </Sheet>
  )
}
