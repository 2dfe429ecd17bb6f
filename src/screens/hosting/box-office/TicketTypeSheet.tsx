import { useMemo, useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { BoxOffice } from '../../../atproto/api/box-office.ts'
import { readTypedTicket, type TicketFlaws, type TypedTicket } from '../../../domain/editing/write-tickets.ts'
import { looksLikePaymentLink } from '../../../domain/tickets/stripe.ts'
import { MAX_TYPE_NAME, readTicketTypes, type TicketType } from '../../../domain/tickets/ticket-types.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Switch } from '../../../ui/controls/Choice.tsx'
import { FieldRow, SelectField, TextField } from '../../../ui/controls/Field.tsx'
import { Form } from '../../../ui/controls/Form.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import type { WholeEvent } from '../../event/page/index.ts'
import { useSelling } from './use-box-office.ts'

function useCurrencies() {
  const { locale } = useFormats()
  return useMemo(() => {
    const names = new Intl.DisplayNames(locale, { type: 'currency' })
    return Intl.supportedValuesOf('currency').map((value) => ({ value, label: `${value} · ${names.of(value)}` }))
  }, [locale])
}

interface TicketTypeSheetProps {
  shown: WholeEvent
  office?: BoxOffice
  editing?: TicketType
  onClose: () => void
}

export function TicketTypeSheet({ shown, office, editing, onClose }: TicketTypeSheetProps) {
  const { t } = useTranslation()
  const currencies = useCurrencies()
  const others = readTicketTypes(shown.value).filter(({ name }) => name !== editing?.name)
  const [typed, setTyped] = useState<TypedTicket>({
    name: '',
    price: '',
    url: '',
    currency: others.at(-1)?.currency ?? 'EUR',
    ...editing,
    stripe: !!editing?.stripe,
  })
  const [flaws, setFlaws] = useState<TicketFlaws>({})
  const selling = useSelling(shown, onClose)
  const isStripes = (url: string) =>
    looksLikePaymentLink(url) ||
    [office?.standInUrl, ...(office?.knownLinks ?? [])].some((known) => known && url.startsWith(known))
  const field = (name: keyof TicketFlaws) => ({
    label: t(`boxOffice.types.${name}`),
    value: typed[name],
    onChange: (text: string) => setTyped({ ...typed, [name]: text }),
    error: flaws[name] && t(`boxOffice.types.flaw.${flaws[name]}`),
  })
  const save = () => {
    const { type, flaws: found } = readTypedTicket(typed, others)
    setFlaws(found)
    if (!type) return
    selling.mutate((types) => {
      const at = types.findIndex(({ name }) => name === editing?.name)
      return at < 0 ? [...types, type] : types.with(at, type)
    })
  }
  return (
    <Sheet title={t(editing ? 'boxOffice.types.change' : 'boxOffice.types.add')} onClose={onClose}>
      <Form onSubmit={save}>
        <TextField {...field('name')} maxLength={MAX_TYPE_NAME} />
        <FieldRow>
          <TextField {...field('price')} inputMode="decimal" />
          <SelectField
            label={t('boxOffice.types.currency')}
            value={typed.currency}
            options={currencies}
            onChange={(currency) => setTyped({ ...typed, currency })}
          />
        </FieldRow>
        <TextField
          {...field('url')}
          type="url"
          hint={t('boxOffice.types.urlHint')}
          onChange={(url) => setTyped({ ...typed, url, stripe: isStripes(url.trim()) })}
        />
        <Switch
          label={t('boxOffice.types.isStripe')}
          checked={typed.stripe}
          onChange={(stripe) => setTyped({ ...typed, stripe })}
        />
        {typed.stripe && <p className="muted">{t('boxOffice.types.samePrice')}</p>}
        <Button type="submit" tone="primary" disabled={selling.isPending}>
          {t('boxOffice.types.save')}
        </Button>
      </Form>
    </Sheet>
  )
}
