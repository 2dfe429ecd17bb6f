import { EyeOff } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { isCalledOff } from '../../../domain/event/event.ts'
import { artOf } from '../../../lib/art/art.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Art } from '../../../ui/display/Art.tsx'
import { useCover } from '../../../widgets/event-list/index.ts'
import { useRestriction } from '../../../widgets/moderation/index.ts'
import styles from './Poster.module.css'

/** The cover whole, since hosts put words at its edges, over a wash of its own colours. */
export function Poster({ shown: { uri, event, removed } }: { shown: EventView }) {
  const { t } = useTranslation()
  const [isUncovered, setUncovered] = useState(false)
  const { sealedCover, warnedCover, imageLink } = event
  const cover = isUncovered ? warnedCover : event.cover
  const sources = useRestriction(uri)?.hidesPictures
    ? {}
    : { cid: cover?.cid, sealedCid: sealedCover?.cid, link: imageLink }
  const picture = useCover({ eventUri: uri, ...sources })
  const wash = picture ? `url("${picture.src}") center / cover` : artOf(uri).ground
  return (
    <div className={styles.poster} data-off={removed || isCalledOff(event.status) || undefined}>
      <span className={styles.wash} style={{ background: wash }} data-blurred={!!picture || undefined} />
      {picture ? (
        <img key={picture.src} {...picture} alt={(cover ?? sealedCover)?.alt ?? ''} />
      ) : (
        <div className={styles.art}>
          <Art seed={uri} />
        </div>
      )}
      {warnedCover && !isUncovered && (
        <Button icon={EyeOff} onClick={() => setUncovered(true)}>
          {t('moderation.showPictures')}
        </Button>
      )}
    </div>
  )
}
