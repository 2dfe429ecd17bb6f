import { Pencil, Plus, Trash2 } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { BoxOffice } from '../../../atproto/api/box-office.ts'
import { can } from '../../../domain/event/permissions.ts'
import { isTestLink } from '../../../domain/tickets/stripe.ts'
import {
  formatPrice,
  MAX_TICKET_TYPES,
  readTicketTypes,
  type TicketType,
} from '../../../domain/tickets/ticket-types.ts'
import { linkLabel } from '../../../lib/text/links.ts'
import { Actions, Button, IconButton } from '../../../ui/controls/Button.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Pill } from '../../../ui/display/Pill.tsx'
import { Card } from '../../../ui/layout/Page.tsx'
import { toastWithUndo } from '../../../ui/layout/toast.ts'
import type { WholeEvent } from '../../event/page/index.ts'
import { Entry } from '../ledger/index.ts'
import { TicketTypeSheet } from './TicketTypeSheet.tsx'
import { useSelling } from './use-box-office.ts'

/** What stands between a Stripe link and its first sale. */
function cautionOf({ stripe, url }: TicketType, office: BoxOffice | undefined) {
  if (!stripe || !office) return undefined
  if (!office.stripe) return 'unconnected'
  return office.stripe.isLive === isTestLink(url) ? 'otherMode' : undefined
}

export function TicketTypes({ shown, office }: { shown: WholeEvent; office?: BoxOffice }) {
  const { t } = useTranslation()
  const { locale } = useFormats()
  const types = readTicketTypes(shown.value)
  const isOwner = can(shown.viewer, 'edit', shown)
  const [editing, setEditing] = useState<TicketType | 'new'>()
  const selling = useSelling(shown)
  const remove = (type: TicketType, at: number) => {
    const without = (all: TicketType[]) => all.filter(({ name }) => name !== type.name)
    const undo = () => selling.mutate((all) => without(all).toSpliced(at, 0, type))
    selling.mutate(without, { onSuccess: () => toastWithUndo(t('boxOffice.types.removed', { name: type.name }), undo) })
  }
  return (
    <Card>
      <h2>{t('boxOffice.types.title')}</h2>
      {!types.length && <p className="muted">{t('boxOffice.types.none')}</p>}
      {types.length > 0 && (
        <ul>
          {types.map((type, i) => {
            const { name, price, currency, url, stripe } = type
            const caution = cautionOf(type, office)
            return (
              <Entry
                key={name}
                title={name}
                facts={[
                  formatPrice(price, currency, locale),
                  stripe ? t('boxOffice.stripe.title') : linkLabel(url),
                  stripe && isTestLink(url) && t('boxOffice.types.testMode'),
                ]}
              >
                {caution && <Pill tone="warning">{t(`boxOffice.types.caution.${caution}`)}</Pill>}
                {isOwner && (
                  <>
                    <IconButton icon={Pencil} label={t('admin.rule.edit', { name })} onClick={() => setEditing(type)} />
                    <IconButton
                      icon={Trash2}
                      tone="danger"
                      label={t('admin.rule.delete', { name })}
                      onClick={() => remove(type, i)}
                    />
                  </>
                )}
              </Entry>
            )
          })}
        </ul>
      )}
      {!isOwner && <p className="muted">{t('boxOffice.types.onlyOwner')}</p>}
      {isOwner && types.length < MAX_TICKET_TYPES && (
        <Actions>
          <Button
            tone={types.length ? 'plain' : 'primary'}
            icon={Plus}
            aria-haspopup="dialog"
            onClick={() => setEditing('new')}
          >
            {t('boxOffice.types.add')}
          </Button>
        </Actions>
      )}
      {editing && (
        <TicketTypeSheet
          shown={shown}
          office={office}
          editing={editing === 'new' ? undefined : editing}
          onClose={() => setEditing(undefined)}
        />
      )}
    </Card>
  )
}
