import { BadgeAlert, BadgeCheck, BadgeQuestionMark, BadgeX, type LucideIcon } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import type { HeldRecord, Verdict, VerdictKind } from '../../domain/attest/verify.ts'
import { useFormats } from '../../ui/display/formats.ts'
import { Notice, Pill, type Tone } from '../../ui/display/Pill.tsx'
import { Details } from '../../ui/layout/Page.tsx'
import { usePerson } from '../people/index.ts'

const LOOKS: Record<VerdictKind, { tone: Tone; icon: LucideIcon }> = {
  host: { tone: 'good', icon: BadgeCheck },
  unavailable: { tone: 'neutral', icon: BadgeQuestionMark },
  'retired-key': { tone: 'warning', icon: BadgeAlert },
  other: { tone: 'warning', icon: BadgeAlert },
  self: { tone: 'warning', icon: BadgeAlert },
  withdrawn: { tone: 'danger', icon: BadgeX },
  altered: { tone: 'danger', icon: BadgeX },
  unverifiable: { tone: 'danger', icon: BadgeX },
  unsigned: { tone: 'warning', icon: BadgeAlert },
}

export function VerdictPill({ verdict }: { verdict: Verdict | undefined }) {
  const { t } = useTranslation()
  return verdict ? (
    <Pill {...LOOKS[verdict.kind]}>{t(`verdict.${verdict.kind}.title`)}</Pill>
  ) : (
    <Pill>{t('verdict.checking')}</Pill>
  )
}

/** Anyone can take any display name, so a signer is named by their handle too. */
function useSignerName(did = ''): string {
  const { name, mention, displayName } = usePerson(did)
  if (did.startsWith('did:web:') && !mention) return decodeURIComponent(did.slice('did:web:'.length))
  return displayName && mention ? `${name} (${mention})` : (mention ?? name)
}

function Explained({ verdict: { kind, signer, subject, subjectChange, asOf, retiredAt } }: { verdict: Verdict }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const names = { signer: useSignerName(signer ?? subject?.host), host: useSignerName(subject?.host) }
  const byIssuer = kind === 'host' && signer !== subject?.host
  return (
    <Notice {...LOOKS[kind]} role="status" title={t(`verdict.${kind}.title`)}>
      <p>
        {t(byIssuer ? 'verdict.byIssuer' : `verdict.${kind}.text`, {
          ...names,
          date: retiredAt && formats.instant(retiredAt, 'longDate'),
        })}{' '}
        {subjectChange && t(`verdict.subject.${subjectChange}`)}
      </p>
      {asOf && <small>{t('verdict.asOf', { date: formats.instant(asOf, 'dateTime') })}</small>}
    </Notice>
  )
}

export function VerdictNotice({ verdict }: { verdict: Verdict | undefined }) {
  const { t } = useTranslation()
  return verdict ? (
    <Explained verdict={verdict} />
  ) : (
    <Notice role="status" icon={BadgeQuestionMark} title={t('verdict.checking')} />
  )
}

/** All that the verdict rests on, for someone who wants to check it themselves. */
export function VerdictDetails({ held, verdict }: { held: HeldRecord; verdict: Verdict | undefined }) {
  const { t } = useTranslation()
  const exhibits = (verdict?.evidence ?? []).map((exhibit): [string, string] => [
    t(`verdict.evidence.${exhibit.kind}`, { id: exhibit.id }),
    exhibit.status === 'found' ? JSON.stringify(exhibit.value) : t(`verdict.evidence.${exhibit.status}`),
  ])
  return (
    <Details
      rows={[
        [t('details.account'), held.repo],
        [t('verdict.evidence.signer'), verdict?.signer ?? verdict?.claimedSigner],
        [t('verdict.evidence.key'), verdict?.key],
        [t('details.serverSaid'), verdict?.reason],
        [t('verdict.evidence.signed'), JSON.stringify(held.record)],
        ...exhibits,
      ]}
    />
  )
}
