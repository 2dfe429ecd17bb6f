import { cidForRawBytes } from '@atproto/lex-data'
import type { CoverDraft } from '../../domain/editing/draft.ts'
import { logError } from '../../lib/error-log.ts'
import { objectOf } from '../../lib/json.ts'
import type { PictureRow } from '../../store/engine/rows.ts'

export const MAX_FILE_MB = 50
const MAX_SIDE = 1600
/** What atmo.rsvp aims for, and well inside any PDS's limit. */
const MAX_BYTES = 900 * 1024

export class PictureError extends Error {
  override readonly name = 'PictureError'
  readonly reason: 'tooLarge' | 'unreadable'

  constructor(reason: PictureError['reason']) {
    super(`The picture cannot be used: ${reason}`)
    this.reason = reason
  }
}

async function redraw(bitmap: ImageBitmap, longestSide: number) {
  const scale = Math.min(1, longestSide / Math.max(bitmap.width, bitmap.height))
  const width = Math.max(1, Math.round(bitmap.width * scale))
  const height = Math.max(1, Math.round(bitmap.height * scale))
  const canvas = new OffscreenCanvas(width, height)
  const context = canvas.getContext('2d')
  if (!context) throw new PictureError('unreadable')
  // JPEG has no transparency, and would turn it black.
  context.fillStyle = '#fff'
  context.fillRect(0, 0, width, height)
  context.imageSmoothingQuality = 'high'
  context.drawImage(bitmap, 0, 0, width, height)
  return { blob: await canvas.convertToBlob({ type: 'image/jpeg', quality: 0.85 }), width, height }
}

/** Redraws a photo upright and small. Only pixels cross a canvas, so its location and other metadata stay behind. */
export async function preparePicture(
  file: Blob,
  now: number,
): Promise<{ row: PictureRow; cover: Omit<CoverDraft, 'alt'> }> {
  if (file.size > MAX_FILE_MB * 1e6) throw new PictureError('tooLarge')
  const bitmap = await createImageBitmap(file).catch((error: unknown) => {
    if (objectOf(error).name !== 'InvalidStateError') logError('decode a picture', error)
    throw new PictureError('unreadable')
  })
  let drawn = await redraw(bitmap, MAX_SIDE)
  while (drawn.blob.size > MAX_BYTES) drawn = await redraw(bitmap, Math.max(drawn.width, drawn.height) * 0.8)
  bitmap.close()

  const { blob, width, height } = drawn
  const bytes = await blob.arrayBuffer()
  // The PDS will derive the same CID, so the record is complete before the picture is uploaded.
  const cid = (await cidForRawBytes(new Uint8Array(bytes))).toString()
  return {
    row: { cid, bytes, mimeType: blob.type, storedAt: now },
    cover: {
      content: { $type: 'blob', ref: { $link: cid }, mimeType: blob.type, size: blob.size },
      aspectRatio: { width, height },
    },
  }
}
