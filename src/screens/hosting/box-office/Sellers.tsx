// Connecting the sellers whose webhooks bring tickets in by themselves.
import { ExternalLink } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { type BoxOffice, type Seller, webhookPath } from '../../../atproto/api/box-office.ts'
import { STRIPE_EVENTS } from '../../../domain/tickets/stripe.ts'
import { buyPath } from '../../../domain/tickets/ticket-types.ts'
import { Actions, Button, ButtonLink, outward } from '../../../ui/controls/Button.tsx'
import { Card, Disclosure } from '../../../ui/layout/Page.tsx'
import styles from './BoxOffice.module.css'
import { CopyField } from './CopyField.tsx'
import { SecretForm } from './SecretForm.tsx'
import { WebhookStatus } from './WebhookStatus.tsx'

interface SetupProps {
  eventUri: string
  office: BoxOffice
}

function SellerCard({ seller, office, children }: { seller: Seller; office: BoxOffice; children: ReactNode }) {
  const { t } = useTranslation()
  const webhook = office[seller]
  const [isOpen, setOpen] = useState(!!webhook && !webhook.heardAt)
  return (
    <Card>
      <h2>{t(`boxOffice.${seller}.title`)}</h2>
      <p className="muted">{t(`boxOffice.${seller}.text`)}</p>
      {isOpen && <ol className={styles.steps}>{children}</ol>}
      {webhook && <WebhookStatus seller={seller} webhook={webhook} />}
      <Actions>
        <Button aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {t(isOpen ? 'boxOffice.hideSteps' : webhook ? 'boxOffice.showSteps' : `boxOffice.${seller}.connect`)}
        </Button>
        {seller === 'stripe' && office.standInUrl && (
          <ButtonLink tone="quiet" icon={ExternalLink} to={office.standInUrl} {...outward}>
            {t('boxOffice.stripe.standIn')}
          </ButtonLink>
        )}
      </Actions>
    </Card>
  )
}

export function StripeSetup({ eventUri, office }: SetupProps) {
  const { t } = useTranslation()
  return (
    <SellerCard seller="stripe" office={office}>
      <li>
        <p>{t('boxOffice.stripe.endpointStep')}</p>
        <CopyField label={t('boxOffice.endpoint')} text={location.origin + webhookPath('stripe', eventUri)} />
        <Disclosure title={t('boxOffice.stripe.events')}>
          <ul className={styles.events}>
            {STRIPE_EVENTS.map((name) => (
              <li key={name}>{name}</li>
            ))}
          </ul>
        </Disclosure>
      </li>
      <li>
        <p>{t('boxOffice.stripe.secretStep')}</p>
        <SecretForm seller="stripe" isSet={!!office.stripe} />
      </li>
      <li>
        <p>{t('boxOffice.stripe.linkStep')}</p>
        <CopyField
          label={t('boxOffice.stripe.returnUrl')}
          text={`${location.origin}${buyPath(eventUri)}?session={CHECKOUT_SESSION_ID}`}
        />
      </li>
      <li>
        <p>{t('boxOffice.stripe.typeStep')}</p>
      </li>
    </SellerCard>
  )
}

export function TitoSetup({ eventUri, office }: SetupProps) {
  const { t } = useTranslation()
  return (
    <SellerCard seller="tito" office={office}>
      <li>
        <p>{t('boxOffice.tito.endpointStep')}</p>
        <CopyField label={t('admin.webhook')} text={location.origin + webhookPath('tito', eventUri)} />
      </li>
      <li>
        <p>{t('boxOffice.tito.secretStep')}</p>
        <SecretForm seller="tito" isSet={!!office.tito} />
      </li>
    </SellerCard>
  )
}
