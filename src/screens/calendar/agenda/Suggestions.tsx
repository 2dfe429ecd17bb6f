import { useTranslation } from 'react-i18next'
import type { Suggestion } from '../../../domain/notices/suggestions.ts'
import { hasEnded } from '../../../lib/time/schedule.ts'
import { useSetting } from '../../../services/stored/index.ts'
import { useNow } from '../../../ui/browser/environment.ts'
import { Pill } from '../../../ui/display/Pill.tsx'
import { EventRow } from '../../../widgets/event-list/index.ts'
import { usePerson } from '../../../widgets/people/index.ts'
import styles from './Suggestions.module.css'
function Tile({ card, reason, who, group, dates }: Suggestion) {
  const { t } = useTranslation()
  const { name } = usePerson(who)
  return (
    <EventRow card={card} dated tile>
      {reason === 'invited' ? (
        <Pill tone="accent">{t('suggestions.invitedBy', { name })}</Pill>
      ) : (
        <span>{t('suggestions.by', { name: group?.name ?? name, count: dates })}</span>
      )}
    </EventRow>
  )
}

/** Invitations that wait for an answer, and then what is coming from the hosts and groups that the account follows. */
export function Suggestions({ account }: { account: string }) {
  const { t } = useTranslation()
  const now = useNow()
  const stored = useSetting('suggestions')
  const items = stored?.account === account ? stored.items.filter(({ card }) => !hasEnded(card, now)) : []
  return [...Map.groupBy(items, ({ reason }) => reason)].map(([reason, some]) => (
    <section key={reason} className={styles.suggestions}>
      <h2>{t(`suggestions.${reason}`)}</h2>
      <div>
        {some.map((item) => (
          <Tile key={item.card.uri} {...item} />
        ))}
      </div>
    </section>
  ))
}
