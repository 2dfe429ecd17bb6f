import { useState } from 'react'
import type { ShownCollection } from '../../../store/collection/collections.ts'
import { Art } from '../../../ui/display/Art.tsx'
import { usePicture } from '../../../widgets/event-list/index.ts'

/** Its picture over art made from its URI, which shows while that loads and if there is none. Fills its parent. */
export function GroupPicture({
  group: { uri, curator, image },
}: {
  group: Pick<ShownCollection, 'uri' | 'curator' | 'image'>
}) {
  const src = usePicture(curator, image)
  const [failed, setFailed] = useState<string>()
  return (
    <>
      <Art seed={uri} />
      {src && src !== failed && <img src={src} alt="" onError={() => setFailed(src)} />}
    </>
  )
}
