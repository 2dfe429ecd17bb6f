import { isCalledOff } from '../../../domain/event/event.ts'
import { artOf } from '../../../lib/art/art.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { Art } from '../../../ui/display/Art.tsx'
import { useCover } from '../../../widgets/event-list/index.ts'
import styles from './Poster.module.css'

/** The cover whole, since hosts put words at its edges, over a wash of its own colours. */
export function Poster({ shown: { uri, event, removed } }: { shown: EventView }) {
  const { cover, sealedCover, imageLink } = event
  const picture = useCover({ eventUri: uri, cid: cover?.cid, sealedCid: sealedCover?.cid, link: imageLink })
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
    </div>
  )
}
