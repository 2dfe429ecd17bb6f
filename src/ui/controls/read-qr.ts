import { decodeQR } from 'qr/decode.js'
import { logError, logged } from '../../lib/error-log.ts'

const MAX_SIDE = 1280

interface Detector {
  detect(image: ImageBitmap): Promise<{ rawValue: string }[]>
}

declare const BarcodeDetector: (new (options: { formats: string[] }) => Detector) | undefined

function decodePixels(bitmap: ImageBitmap): string | undefined {
  const scale = Math.min(1, MAX_SIDE / Math.max(bitmap.width, bitmap.height))
  const [width, height] = [Math.round(bitmap.width * scale), Math.round(bitmap.height * scale)]
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })
  context?.drawImage(bitmap, 0, 0, width, height)
  return context ? decodeQR(context.getImageData(0, 0, width, height)) : undefined
}

/** The text of the QR code in a picture or a camera's frame, if there is one. The phone's own reader goes first. */
export async function readQr(source: ImageBitmapSource): Promise<string | undefined> {
  let bitmap: ImageBitmap | undefined
  try {
    bitmap = await createImageBitmap(source)
    const detector = typeof BarcodeDetector === 'undefined' ? undefined : new BarcodeDetector({ formats: ['qr_code'] })
    const [found] = (await detector?.detect(bitmap).catch(logged('detect a code'))) ?? []
    return found?.rawValue ?? decodePixels(bitmap)
  } catch (error) {
    // The library throws for every picture that has no code in it.
    return bitmap ? undefined : logError('read a picture', error)
  } finally {
    bitmap?.close()
  }
}
