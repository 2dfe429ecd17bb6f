import { Mail } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { addressesIn, mailDrafts } from '../../../domain/invitation/mail-drafts.ts'
import { placeLabel } from '../../../domain/place/place.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { Actions, ButtonLink } from '../../../ui/controls/Button.tsx'
import { TextArea } from '../../../ui/controls/Field.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Section } from '../../../ui/layout/Page.tsx'
import { describeWhenForOthers } from '../../../widgets/event-list/index.ts'
import { invitationPath } from '../../event/page/index.ts'

export function ByMail({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  const [pasted, setPasted] = useState('')
  const { name, place } = shown.event
  const { date, time } = describeWhenForOthers(shown.event, useFormats(), t)
  const body = [
    name,
    [date, time].filter(Boolean).join(' · '),
    place && placeLabel(place),
    '',
    location.origin + invitationPath(shown),
  ]
  const addresses = addressesIn(pasted)
  const drafts = mailDrafts(
    addresses,
    t('invite.mail.subject', { name }),
    body.filter((line) => line !== undefined).join('\n'),
  )
  return (
    <Section title={t('invite.mail.title')}>
      <TextArea
        label={t('invite.mail.addresses')}
        hint={t(pasted.trim() && !addresses.length ? 'invite.mail.noneFound' : 'invite.mail.hint')}
        rows={3}
        autoCapitalize="none"
        spellCheck={false}
        value={pasted}
        onChange={setPasted}
      />
      <Actions>
        {drafts.map(({ link, count }, i) => (
          <ButtonLink key={link} icon={Mail} to={link}>
            {drafts.length > 1
              ? t('invite.mail.openPart', { count, part: i + 1, parts: drafts.length })
              : t('invite.mail.open', { count })}
          </ButtonLink>
        ))}
      </Actions>
    </Section>
  )
}
