import { Eye, EyeOff, Globe } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { DISCRETIONS, type Discretion } from '../../../domain/rsvp/discreet.ts'
import { useStored } from '../../../services/stored/index.ts'
import { device } from '../../../store/device.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { setUsualDiscretion, usualDiscretionOf } from '../../../store/rsvp/usual-discretion.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Choice, Switch } from '../../../ui/controls/Choice.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Row } from '../../../ui/layout/Rows.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'

const ICONS = { public: Globe, host: Eye, anonymous: EyeOff }

interface AnswerAudienceProps {
  shown: EventView
  /** Null is public. */
  discretion: Discretion | null
  onChange: (discretion: Discretion | null) => void
}

/** Says who will see the person's answer, and lets them choose before or after they give it. */
export function AnswerAudience({
  shown: { terms, answer, confirmation, viewer },
  discretion,
  onChange,
}: AnswerAudienceProps) {
  const { t } = useTranslation()
  const current = discretion ?? 'public'
  const [choice, setChoice] = useState<keyof typeof ICONS>()
  const usual = useStored(usualDiscretionOf, viewer) ?? 'public'
  const [makesUsual, setMakesUsual] = useState(false)
  const apply = () => {
    if (makesUsual) setUsualDiscretion(device, viewer, choice === 'public' ? undefined : choice).catch(reportFailure)
    setMakesUsual(false)
    if (choice && choice !== current) onChange(choice === 'public' ? null : choice)
    setChoice(undefined)
  }
  const leavesPublic = !!answer.status && current === 'public' && choice !== 'public'
  return (
    <Row
      icon={ICONS[current]}
      label={t('discreet.question')}
      detail={t(`discreet.${current}.name`)}
      onClick={() => setChoice(current)}
      opensSheet
    >
      {choice && (
        <Sheet title={t('discreet.question')} onClose={() => setChoice(undefined)}>
          <Choice
            look="cards"
            label={t('discreet.choices')}
            value={choice}
            onChange={setChoice}
            options={(['public', ...DISCRETIONS] as const).map((each) => ({
              value: each,
              label: t(`discreet.${each}.name`),
              description: t(`discreet.${each}.explained`),
            }))}
          />
          {choice === 'anonymous' && !!terms && (
            <Notice tone="warning" role="status" icon={EyeOff} title={t('discreet.noPlace')} />
          )}
          {leavesPublic && (
            <p className="muted">{t(confirmation ? 'discreet.proofRemains' : 'discreet.copiesRemain')}</p>
          )}
          {viewer && choice !== usual && (
            <Switch label={t('discreet.makeUsual')} checked={makesUsual} onChange={setMakesUsual} />
          )}
          <Button tone="primary" onClick={apply}>
            {t('discreet.done')}
          </Button>
        </Sheet>
      )}
    </Row>
  )
}
