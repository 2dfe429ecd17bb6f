import { Check, Code, Link2, MessageCircle, Send } from 'lucide-react'
import { lazy, type ReactNode, Suspense, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { blueskyComposer } from '../../domain/sharing/bluesky.ts'
import { EMBED_SIZES, programmePath } from '../../domain/sharing/embeds.ts'
import { canShare, copyLink, share } from '../../ui/browser/share.ts'
import { Button } from '../../ui/controls/Button.tsx'
import { Row, Rows } from '../../ui/layout/Rows.tsx'
import { Sheet } from '../../ui/layout/Sheet.tsx'
import { EmbedSheet } from './EmbedSheet.tsx'
import styles from './Share.module.css'
import { useCopied } from './use-copied.ts'
import { useShortPath } from './use-short-path.ts'

const QrCode = lazy(async () => ({ default: (await import('../../ui/display/QrCode.tsx')).QrCode }))

type EmbedKind = keyof typeof EMBED_SIZES

export interface ShareSheetProps {
  title: string
  owner: string
  /** By DID. What is printed or embedded uses this, and must outlast a handle. */
  path: string
  /** Absent for something sealed, whose name is passed to nobody, and which is neither posted nor embedded. */
  name?: string
  /** What a post says besides the name. */
  details?: string
  /** In place of opening Bluesky's own composer. */
  onPost?: () => void
  embeds: EmbedKind[]
  /** Comes before the link. */
  intro?: ReactNode
  /** More rows. */
  children?: ReactNode
  onClose: () => void
}

/** Every way to pass a page on. */
export function ShareSheet({
  title,
  owner,
  path,
  name,
  details,
  onPost,
  embeds,
  intro,
  children,
  onClose,
}: ShareSheetProps) {
  const { t } = useTranslation()
  const short = useShortPath(owner)(path)
  const [copied, onCopied] = useCopied()
  const [embedding, setEmbedding] = useState<EmbedKind>()
  const post = name && blueskyComposer([name, details].filter(Boolean).join('\n'), location.origin + short)
  return (
    <Sheet title={title} onClose={onClose}>
      {intro}
      <div className={styles.link}>
        <Suspense>
          <QrCode text={location.origin + path} label={t('share.code')} />
        </Suspense>
        <p>{location.origin + short}</p>
      </div>
      <div className={styles.actions}>
        {canShare() && (
          <Button tone="primary" icon={Send} onClick={() => void share(name ?? '', short)}>
            {t('share.send')}
          </Button>
        )}
        <Button
          tone={canShare() ? 'plain' : 'primary'}
          icon={copied ? Check : Link2}
          aria-live="polite"
          onClick={() => void copyLink(short, onCopied)}
        >
          {t(copied ? 'share.copied' : 'share.copy')}
        </Button>
      </div>
      <Rows>
        {post && (
          <Row
            icon={MessageCircle}
            label={t('share.bluesky')}
            {...(onPost ? { onClick: onPost, opensSheet: true } : { to: post, leavesApp: true })}
          />
        )}
        {children}
        {name &&
          embeds.map((kind) => (
            <Row
              key={kind}
              icon={Code}
              label={t(`share.embed.${kind}`)}
              onClick={() => setEmbedding(kind)}
              opensSheet
            />
          ))}
      </Rows>
      {name && embedding && (
        <EmbedSheet
          title={t(`share.embed.${embedding}`)}
          embed={{
            ...EMBED_SIZES[embedding],
            title: name,
            path: embedding === 'programme' ? programmePath(path) : path,
          }}
          onClose={() => setEmbedding(undefined)}
        />
      )}
    </Sheet>
  )
}
