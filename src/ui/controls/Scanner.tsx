import { CameraOff, Image } from 'lucide-react'
import { useEffect, useEffectEvent, useRef, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { logError } from '../../lib/error-log.ts'
import { objectOf } from '../../lib/json.ts'
import { pause } from '../../lib/time/pause.ts'
import { Notice } from '../display/Pill.tsx'
import styles from '../display/Qr.module.css'
import { FileButton } from './FileButton.tsx'
import { readQr } from './read-qr.ts'

const CAMERA_REFUSALS = new Set<unknown>(['NotAllowedError', 'NotFoundError', 'NotReadableError', 'NotSupportedError'])
const BETWEEN_FRAMES = 120

/** Reads QR codes from the camera, each once while it stays in view, or from a chosen picture. */
export function Scanner({ onText, paused = false }: { onText: (text: string) => void; paused?: boolean }) {
  const { t } = useTranslation()
  const video = useRef<HTMLVideoElement>(null)
  const [trouble, setTrouble] = useState<'noCamera' | 'noCode'>()
  const [hasCamera, setHasCamera] = useState(true)
  const isPaused = useEffectEvent(() => paused)
  const report = useEffectEvent(onText)

  useEffect(() => {
    const element = video.current
    const stopped = new AbortController()
    const watch = async () => {
      const stream = await navigator.mediaDevices.getUserMedia({
        video: { facingMode: 'environment', width: { ideal: 1280 } },
      })
      try {
        if (element) element.srcObject = stream
        for (let last: string | undefined; element && !stopped.signal.aborted; ) {
          const text = isPaused() ? undefined : await readQr(element)
          if (text && text !== last && !stopped.signal.aborted) report(text)
          last = text ?? last
          await pause(BETWEEN_FRAMES)
        }
      } finally {
        for (const track of stream.getTracks()) track.stop()
      }
    }
    watch().catch((error: unknown) => {
      if (!CAMERA_REFUSALS.has(objectOf(error).name)) logError('use the camera', error)
      setHasCamera(false)
      setTrouble('noCamera')
    })
    return () => stopped.abort()
  }, [])

  const readPicture = async (file: File) => {
    const text = await readQr(file)
    setTrouble(text ? undefined : 'noCode')
    if (text) onText(text)
  }
  return (
    <>
      {hasCamera && (
        <video ref={video} className={styles.camera} aria-label={t('scanner.camera')} autoPlay muted playsInline />
      )}
      {trouble && <Notice role="status" icon={CameraOff} title={t(`scanner.${trouble}`)} />}
      <FileButton tone="quiet" icon={Image} accept="image/*" onFile={(file) => void readPicture(file)}>
        {t('scanner.fromPicture')}
      </FileButton>
    </>
  )
}
