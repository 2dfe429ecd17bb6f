import { ExternalLink } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { isOpenToAll } from '../../../domain/admission/terms.ts'
import type { Discretion } from '../../../domain/rsvp/discreet.ts'
import { RSVP_STATUSES, type RsvpStatus } from '../../../domain/rsvp/rsvp.ts'
import { useRenewal } from '../../../services/session/index.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { type ClosedReason, closedReason } from '../../../store/rsvp/answer.ts'
import { useNow, useOnline } from '../../../ui/browser/environment.ts'
import { Button, ButtonLink, outward } from '../../../ui/controls/Button.tsx'
import { ActionBar } from '../../../ui/layout/Page.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { toast, toastWithUndo } from '../../../ui/layout/toast.ts'
import { useArrival } from '../../../ui/state/use-arrival.ts'
import { ANSWER_ICONS, AnswerPill } from '../../../widgets/event-list/index.ts'
import { RenewPill } from '../../../widgets/sync-status/index.ts'
import styles from './AnswerBar.module.css'
import { GetTickets, priceToJoin } from './GetTickets.tsx'
import { GoingSheet } from './GoingSheet.tsx'
import { JoinSheet } from './JoinSheet.tsx'
import { replyWanted } from './OwnReply.tsx'
import { ReplySheet } from './ReplySheet.tsx'
import { useAnswer } from './use-answer.ts'
import { useClashes } from './use-clashes.ts'
import { useTappedAnswer } from './use-tapped-answer.ts'

function Toggles({
  shown,
  discretion,
  invites,
}: {
  shown: EventView
  discretion: Discretion | null
  invites: boolean
}) {
  const { uri, answer: mine } = shown
  const [clashing] = useClashes(shown)
  const { t } = useTranslation()
  const answer = useAnswer(uri)
  const [giveUp, setGiveUp] = useState<RsvpStatus>()
  const [asking, setAsking] = useState<'before' | 'after'>()
  const [joining, setJoining] = useState<RsvpStatus>()
  const [hasJustAnswered, setJustAnswered] = useArrival('going')
  const [chosen, showTap] = useTappedAnswer(mine.status)
  const toggle = async (status: RsvpStatus) => {
    const withdrawing = status === chosen
    const next = withdrawing ? null : status
    if (!(await showTap(next, answer(next, discretion)))) return
    setJustAnswered(next === 'going')
    if (!withdrawing && status !== 'notgoing' && clashing)
      toast({ message: t('event.clash.toast', { name: clashing.event.name }) })
    if (withdrawing) toastWithUndo(t('answer.withdrawn'), () => answer(status, discretion))
  }
  const tap = async (status: RsvpStatus) => {
    if (!shown.viewer) return setJoining(status)
    const wanted = status === 'going' && chosen !== status && replyWanted(shown, discretion)
    if (wanted === 'required') return setAsking('before')
    // With no limit, a place that is given up can always be had again.
    if (shown.confirmed && !isOpenToAll(shown.terms)) return setGiveUp(status)
    await toggle(status)
    if (wanted && !shown.reply) setAsking('after')
  }
  // Saying Going gives no place where one has to be bought.
  const sells = invites && !!priceToJoin(shown)
  const offered = RSVP_STATUSES.filter((status) => !sells || status === 'interested' || status === chosen)
  return (
    <fieldset className={styles.toggles} aria-label={t('answer.question')}>
      {sells && <GetTickets shown={shown} />}
      {offered.map((status) => {
        const pressed = status === chosen
        return (
          <Button
            key={status}
            aria-pressed={status === mine.status}
            tone={(pressed && !sells) || (invites && !chosen && status === 'going') ? 'primary' : 'plain'}
            icon={pressed ? ANSWER_ICONS[status] : undefined}
            onClick={() => void tap(status)}
          >
            {t(`answer.${status}`)}
          </Button>
        )
      })}
      {asking && (
        <ReplySheet
          shown={shown}
          onReplied={asking === 'before' ? () => toggle('going') : undefined}
          onClose={() => setAsking(undefined)}
        />
      )}
      {joining && (
        <JoinSheet
          eventName={shown.event.name}
          answer={{ eventUri: uri, status: joining, discretion: discretion ?? undefined }}
          onClose={() => setJoining(undefined)}
        />
      )}
      {hasJustAnswered && !asking && <GoingSheet shown={shown} onClose={() => setJustAnswered(false)} />}
      {giveUp && (
        <Sheet title={t('standing.giveUp.title')} onClose={() => setGiveUp(undefined)}>
          <p>{t('standing.giveUp.text')}</p>
          <Button tone="primary" onClick={() => setGiveUp(undefined)}>
            {t('standing.giveUp.keep')}
          </Button>
          <Button tone="danger" onClick={() => void toggle(giveUp).then(() => setGiveUp(undefined))}>
            {t('standing.giveUp.action')}
          </Button>
        </Sheet>
      )}
    </fieldset>
  )
}

function Closed({ shown: { uri, event, answer: mine }, reason }: { shown: EventView; reason: ClosedReason }) {
  const { t } = useTranslation()
  const answer = useAnswer(uri)
  return (
    <>
      {reason === 'external' && event.signUp ? (
        <ButtonLink tone="primary" icon={ExternalLink} to={event.signUp.uri} {...outward}>
          {t('answer.signUp')}
        </ButtonLink>
      ) : (
        <p className={styles.closed}>{t(`answer.closed.${reason}`)}</p>
      )}
      {mine.status && reason !== 'ended' && <Button onClick={() => void answer(null)}>{t('answer.withdraw')}</Button>}
    </>
  )
}

/** What is keeping an answer from its PDS, or would keep one. */
function Delivery({ answer, isOpen }: { answer: EventView['answer']; isOpen: boolean }) {
  const { t } = useTranslation()
  const { delivery } = answer
  const [online, renewal] = [useOnline(), useRenewal()]
  const mustRenew = online && renewal === 'overdue' && (isOpen || !!delivery)
  return (
    <output className={styles.delivery} data-lasting={mustRenew || delivery === 'stuck' || undefined}>
      {mustRenew ? (
        <RenewPill tone="warning">{t(delivery ? 'renewal.toSendAnswer' : 'renewal.toAnswer')}</RenewPill>
      ) : (
        delivery && <AnswerPill answer={answer} />
      )}
    </output>
  )
}

interface AnswerBarProps {
  shown: EventView
  discretion: Discretion | null
  /** For a host, whose own tools have the bar. */
  inline?: boolean
}

export function AnswerBar({ shown, discretion, inline }: AnswerBarProps) {
  const reason = closedReason(shown, useNow())
  const content = (
    <>
      {reason ? (
        <Closed shown={shown} reason={reason} />
      ) : (
        <Toggles shown={shown} discretion={discretion} invites={!inline} />
      )}
      <Delivery answer={shown.answer} isOpen={!reason} />
    </>
  )
  return inline ? <div className={styles.inline}>{content}</div> : <ActionBar>{content}</ActionBar>
}
