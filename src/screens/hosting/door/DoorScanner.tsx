import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { type Frame, readFrame, withFrame } from '../../../domain/door/code.ts'
import { Actions, Button } from '../../../ui/controls/Button.tsx'
import { Scanner } from '../../../ui/controls/Scanner.tsx'
import { Card } from '../../../ui/layout/Page.tsx'
import type { WholeEvent } from '../../event/page/index.ts'
import { explainRefusal, takeCheckIns } from './take-check-ins.ts'

interface DoorScannerProps {
  shown: WholeEvent
  paused: boolean
  onPass: (text: string) => void
}

/** Reads passes, and other doors' codes. A guest could make one of those, so it is taken only on a tap. */
export function DoorScanner({ shown, paused, onPass }: DoorScannerProps) {
  const { t } = useTranslation()
  const [frames, setFrames] = useState<Frame[]>([])
  // The other phone is still in view for a while.
  const [finished, setFinished] = useState<string>()
  const read = (text: string) => {
    try {
      const frame = readFrame(shown.uri, text)
      if (!frame) onPass(text)
      else if (frame.showing !== finished) setFrames((earlier) => withFrame(earlier, frame))
    } catch (error) {
      explainRefusal(error)
    }
  }
  const [first] = frames
  const checkIns = frames.flatMap((frame) => frame.checkIns)
  const isWhole = frames.length === first?.count
  const take = async () => {
    await takeCheckIns(shown, checkIns)
    if (isWhole) finish()
  }
  const finish = () => {
    setFinished(first?.showing)
    setFrames([])
  }
  return (
    <>
      <Scanner paused={paused} onText={read} />
      {first && (
        <div ref={bringIntoView}>
          <Card>
            <h2>{t('door.code.from')}</h2>
            {!isWhole && <progress aria-label={t('door.code.from')} value={frames.length} max={first.count} />}
            <p role="status">
              {isWhole
                ? t('door.code.whole', { count: checkIns.length })
                : t('door.code.reading', { number: frames.length, total: first.count })}
            </p>
            <Actions>
              <Button tone={isWhole ? 'primary' : 'plain'} onClick={() => void take().catch(explainRefusal)}>
                {t(isWhole ? 'door.code.add' : 'door.code.addPart')}
              </Button>
              <Button tone="quiet" onClick={finish}>
                {t('door.code.ignore')}
              </Button>
            </Actions>
          </Card>
        </div>
      )}
    </>
  )
}

const bringIntoView = (element: HTMLElement | null) => element?.scrollIntoView({ block: 'nearest' })
