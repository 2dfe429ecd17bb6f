import { CircleAlert, UserRound } from 'lucide-react'
import { useEffect, useMemo } from 'react'
import { useTranslation } from 'react-i18next'
import { useLocation, useNavigate, useSearchParams } from 'react-router'
import { decodeOffer } from '../../../domain/attest/offer-code.ts'
import { isClaimed } from '../../../domain/attest/offers.ts'
import type { Offer } from '../../../domain/attest/read-offer.ts'
import { BADGE_AWARD } from '../../../domain/records/nsids.ts'
import { awardPath, eventPath } from '../../../domain/records/paths.ts'
import { useAccount, useSignIn } from '../../../services/session/index.ts'
import { useStored } from '../../../services/stored/index.ts'
import { claim, heldAward, holdOffer, setDeclined, subjectUriOf } from '../../../store/badge/claims.ts'
import { findOffer } from '../../../store/badge/stored-offers.ts'
import { device } from '../../../store/device.ts'
import { WouldPublishError } from '../../../store/rsvp/answer.ts'
import { Button, ButtonLink } from '../../../ui/controls/Button.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import { ActionBar, Page, useGoBack } from '../../../ui/layout/Page.tsx'
import { Rows } from '../../../ui/layout/Rows.tsx'
import { Empty, Loading } from '../../../ui/layout/States.tsx'
import { reportFailure, toastWithUndo } from '../../../ui/layout/toast.ts'
import { useAttempt } from '../../../ui/state/use-attempt.ts'
import { PersonRow, usePerson } from '../../../widgets/people/index.ts'
import { SyncPill } from '../../../widgets/sync-status/index.ts'
import { explainFailure, useVerdict, VerdictDetails, VerdictNotice } from '../../../widgets/verdict/index.ts'
import { BadgeHero } from './BadgeArt.tsx'
import { KeepPrivateSheet } from './KeepPrivateSheet.tsx'
import { useDefinition } from './use-definition.ts'

function Review({ offer, handed }: { offer: Offer; handed: boolean }) {
  const { t } = useTranslation()
  const account = useAccount()
  const signIn = useSignIn()
  const navigate = useNavigate()
  const leave = useGoBack('/badges')
  const { recipient, collection, record, subject } = offer
  const subjectUri = subjectUriOf(offer)
  const isBadge = collection === BADGE_AWARD
  const held = { repo: recipient, collection, record }
  const verdict = useVerdict(held)
  // An event has a name just as a badge does.
  const named = useDefinition(subject.uri)
  const { name, handle } = usePerson(recipient)
  const holding = useStored(heldAward, recipient, subjectUri)
  const mine = account === recipient

  // Scanned at a door with no signal, this may be the only copy, so it is kept before anything is tapped.
  const worthKeeping = handed && mine && (verdict?.kind === 'host' || verdict?.kind === 'unavailable')
  const valid = verdict?.kind === 'host'
  useEffect(() => {
    if (worthKeeping) holdOffer(device, offer, valid).catch(reportFailure)
  }, [worthKeeping, offer, valid])

  const {
    mutate: accept,
    isPending,
    error,
    reset,
  } = useAttempt({
    mutationFn: (privately?: boolean) => claim(device, recipient, offer, named?.name ?? '', Date.now(), privately),
    onSuccess: (awardUri) => navigate(awardUri ? awardPath(awardUri) : eventPath(subjectUri), { replace: true }),
    onError: (failure) => failure instanceof WouldPublishError || reportFailure(failure),
  })
  const decline = async () => {
    await setDeclined(device, recipient, subjectUri, true)
    leave()
    toastWithUndo(t('badges.wasDeclined'), () => setDeclined(device, recipient, subjectUri, false))
  }

  let actions = (
    <>
      <Button tone="primary" disabled={!valid || isPending} onClick={() => accept(undefined)}>
        {t('badges.claim')}
      </Button>
      {isBadge && (
        <Button tone="quiet" onClick={() => void decline().catch(reportFailure)}>
          {t('badges.decline')}
        </Button>
      )}
    </>
  )
  if (!mine) {
    actions = (
      <Button tone="primary" onClick={() => signIn({}, { actor: handle })}>
        {t('badges.signInAs', { name })}
      </Button>
    )
  } else if (holding && isClaimed(offer, holding.value)) {
    actions = <ButtonLink to={awardPath(holding.uri)}>{t('badges.alreadyHeld')}</ButtonLink>
  }
  return (
    <>
      <BadgeHero
        uri={subjectUri}
        definition={isBadge || !named ? named : { ...named, description: t('badges.confirmation') }}
      />
      <VerdictNotice verdict={verdict} />
      <Rows>
        <PersonRow did={subject.host} />
      </Rows>
      {mine ? (
        <p className="muted">{t(verdict?.kind === 'unavailable' ? 'badges.keptForLater' : 'badges.claimExplained')}</p>
      ) : (
        <Notice icon={UserRound} title={t('badges.forSomeoneElse', { name })} />
      )}
      <ActionBar>{actions}</ActionBar>
      <VerdictDetails held={held} verdict={verdict} />
      {error instanceof WouldPublishError && <KeepPrivateSheet onChoose={accept} onClose={reset} />}
    </>
  )
}

function readCode(code: string): Offer | string {
  try {
    return decodeOffer(code)
  } catch (error) {
    return explainFailure(error)
  }
}

/** Shows an offer, from a link's fragment or from those on the device, for the person to claim or decline. */
export function ClaimPage() {
  const { t } = useTranslation()
  const account = useAccount() ?? ''
  const { hash } = useLocation()
  const subjectUri = useSearchParams()[0].get('for') ?? ''
  const stored = useStored(findOffer, account, subjectUri)
  const handed = useMemo(() => (hash ? readCode(hash) : undefined), [hash])
  const offer = handed ?? stored
  return (
    <Page back="/badges" aside={<SyncPill />} width="narrow">
      {offer === undefined && <Loading />}
      {(offer === null || typeof offer === 'string') && (
        <Empty heading="h1" icon={CircleAlert} title={t('badges.noOffer')} text={offer ?? t('badges.offerGone')}>
          <ButtonLink to="/badges">{t('nav.badges')}</ButtonLink>
        </Empty>
      )}
      {offer && typeof offer === 'object' && <Review offer={offer} handed={!!handed} />}
    </Page>
  )
}
