import { useEffect, useState } from 'react'
import { picturePath } from '../../core/records/pictures.ts'
import { addressOf, canonicalEventUri } from '../../core/records/uris.ts'
import { device } from '../../store/device.ts'
import { Art } from '../../ui/Art.tsx'
import { useOnline } from '../../ui/environment.ts'
import { useAccount } from '../session/index.ts'
import styles from './Cover.module.css'

/** The address of a picture. One's own is looked for on the device first, as it may not have been sent yet. */
export function usePicture(did: string, cid: string | undefined): string | undefined {
  const own = (useAccount() ?? '') === did
  const [found, setFound] = useState<{ cid: string; url: string }>()
  useEffect(() => {
    if (!own || !cid) return undefined
    const url = device.pictures.get(cid).then((row) => {
      return row ? URL.createObjectURL(new Blob([row.bytes], { type: row.mimeType })) : picturePath(did, cid)
    })
    let wanted = true
    void url.then((ready) => wanted && setFound({ cid, url: ready }))
    return () => {
      wanted = false
      void url.then((ready) => URL.revokeObjectURL(ready))
    }
  }, [own, did, cid])
  if (!cid) return undefined
  if (!own) return picturePath(did, cid)
  return found?.cid === cid ? found.url : undefined
}

interface CoverProps {
  eventUri: string
  cid?: string
  /** In place of `cid`, for a sealed event. */
  sealedCid?: string
  /** Used when the event has no blob. */
  link?: string
  alt?: string
}

/** The event's picture over art made from its URI, which shows while it loads and if it cannot. Fills its parent. */
export function Cover({ eventUri, cid, link, alt = '' }: CoverProps) {
  const src = usePicture(addressOf(eventUri).repo, cid) ?? link
  // Includes the signal, so that a picture that failed offline is tried again.
  const attempt = `${src} ${useOnline()}`
  const [failed, setFailed] = useState<string>()
  return (
    <div className={styles.cover}>
      <Art seed={canonicalEventUri(eventUri)} />
      {src && failed !== attempt && (
        <img src={src} alt={alt} loading="lazy" referrerPolicy="no-referrer" onError={() => setFailed(attempt)} />
      )}
    </div>
  )
}
