import { Eye, KeyRound, TriangleAlert } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import type { EventDraft } from '../../../domain/editing/draft.ts'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Fold } from './Fold.tsx'
import { PublicTalksWarning } from './PublicTalksWarning.tsx'
import type { SectionProps } from './section.ts'
import { VisibilityChoice } from './VisibilityChoice.tsx'

/** What a host must know before an event that is out there changes its audience. */
function warningFor(published: EventDraft | undefined, { sealed }: EventDraft) {
  if (!published || published.sealed === sealed) return undefined
  if (!published.sealed) return 'wasPublic'
  if (sealed === 'followers') return 'toFollowers'
  return sealed ? 'newKey' : 'goesPublic'
}

interface AudienceSectionProps extends SectionProps {
  published?: EventDraft
  eventUri?: string
}

/** It comes before the place, which is looked up online only for an event that is not sealed. */
export function AudienceSection({ draft, change, published, eventUri }: AudienceSectionProps) {
  const { t } = useTranslation()
  const warning = warningFor(published, draft)
  return (
    <Fold
      icon={Eye}
      label={t('visibility.question')}
      value={t(`visibility.${draft.sealed ?? (draft.listed ? 'public' : 'unlisted')}`)}
    >
      <VisibilityChoice
        sealable
        listed={draft.listed}
        sealed={draft.sealed}
        onChange={(listed, sealed) => change({ listed, sealed })}
      />
      {eventUri && draft.sealed && <PublicTalksWarning eventUri={eventUri} />}
      {warning && (
        <Notice tone="warning" role="status" icon={TriangleAlert} title={t(`sealed.warning.${warning}.title`)}>
          {t(`sealed.warning.${warning}.text`)}
        </Notice>
      )}
      {draft.sealed === 'link' && published?.sealed !== 'link' && (
        <Notice icon={KeyRound} title={t('sealed.keepTheLink')} />
      )}
    </Fold>
  )
}
