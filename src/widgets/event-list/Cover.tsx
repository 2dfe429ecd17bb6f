import { useEffect, useState } from 'react'
import { linkedPicturePath, picturePath } from '../../domain/records/pictures.ts'
import { addressOf, canonicalEventUri } from '../../domain/records/uris.ts'
import { logged } from '../../lib/error-log.ts'
import { useAccount } from '../../services/session/index.ts'
import { device } from '../../store/device.ts'
import { findPicture } from '../../store/event/views.ts'
import { useOnline } from '../../ui/browser/environment.ts'
import { Art } from '../../ui/display/Art.tsx'
import styles from './Cover.module.css'

/** Where a picture is, if the device has it or can decrypt it. */
async function localAddress(did: string, cid: string, mayFetch: boolean): Promise<string | undefined> {
  if (mayFetch && !(await findPicture(device, cid))) {
    await (await import('./fetching.ts')).fetchCover(did, cid).catch(logged('fetch a sealed picture'))
  }
  const row = await findPicture(device, cid)
  return row && URL.createObjectURL(new Blob([row.bytes], { type: row.mimeType }))
}

/**
 * The address of a picture. One's own is looked for on the device first, as it may not have been sent yet. The Worker
 * is never asked for a sealed one.
 */
export function usePicture(did: string, cid: string | undefined, isSealed = false): string | undefined {
  const local = (useAccount() ?? '') === did || isSealed
  const mayFetch = useOnline() && isSealed
  const [found, setFound] = useState<{ cid: string; url?: string }>()
  useEffect(() => {
    if (!local || !cid) return undefined
    const address = localAddress(did, cid, mayFetch)
    let wanted = true
    void address.then((url) => wanted && setFound({ cid, url }))
    return () => {
      wanted = false
      void address.then((url) => url && URL.revokeObjectURL(url))
    }
  }, [local, did, cid, mayFetch])
  if (!cid || (local && found?.cid !== cid)) return undefined
  return (local ? found?.url : undefined) ?? (isSealed ? undefined : picturePath(did, cid))
}

interface CoverProps {
  eventUri: string
  cid?: string
  /** In place of `cid`, for a sealed event. */
  sealedCid?: string
  /** An outside picture, for an event with no blob. The Worker fetches it. */
  link?: string
}

/** What an `img` needs to show the cover. Undefined if there is none, or it would not load. */
export function useCover({ eventUri, cid, sealedCid, link }: CoverProps) {
  const src =
    usePicture(addressOf(eventUri).repo, sealedCid ?? cid, !!sealedCid) ?? (link && linkedPicturePath(eventUri, link))
  // Includes the signal, so that a picture that failed offline is tried again.
  const attempt = `${src} ${useOnline()}`
  const [failed, setFailed] = useState<string>()
  if (!src || failed === attempt) return undefined
  return { src, referrerPolicy: 'no-referrer', onError: () => setFailed(attempt) } as const
}

/** The event's picture over art made from its URI, which shows while it loads and if it cannot. Fills its parent. */
export function Cover(props: CoverProps) {
  const picture = useCover(props)
  return (
    <div className={styles.cover}>
      <Art seed={canonicalEventUri(props.eventUri)} />
      {picture && <img key={picture.src} {...picture} alt="" loading="lazy" />}
    </div>
  )
}
