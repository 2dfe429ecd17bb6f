import type { TFunction } from 'i18next'
import { useTranslation } from 'react-i18next'
import { XrpcError } from '../../atproto/xrpc.ts'
import { TicketError } from '../../domain/tickets/errors.ts'
import { classify } from '../../sync/outbox/failures.ts'
import { ErrorNotice } from '../../ui/display/Pill.tsx'
import { SignInEnded } from '../sync-status/index.ts'

const CODES = [
  'IssuerOff',
  'ProofNotRecognised',
  'TooManyGuesses',
  'TicketTaken',
  'TicketReassigned',
  'TicketVoid',
  'TicketPending',
  'CodeExpired',
  'CodeRevoked',
  'CodeUsedUp',
  'NothingToClaim',
  'AccountDenied',
  'NoSuchItem',
  'TooManyRules',
  'CodeTooWeak',
  'CodeExists',
  'ExpiryInPast',
  'BadDenylistEntry',
  'NotTheHost',
  'NotYoursToGive',
  'NotASigningSecret',
  'HostLimitReached',
  'NotOnSale',
  'SoldOut',
] as const

function explain(error: Error, t: TFunction): string {
  if (error instanceof TicketError) return t(`tickets.problem.${error.reason}`, { detail: error.detail })
  if (error instanceof SyntaxError) return t('tickets.problem.json', { detail: error.message })
  if (!(error instanceof XrpcError)) return t('awaiting.failed.text')
  const code = CODES.find((known) => known === error.code)
  return code ? t(`tickets.refusal.${code}`) : t('common.failed', { cause: error.message })
}

const bringIntoView = (element: HTMLElement | null) => element?.scrollIntoView({ block: 'nearest' })

/** Why the issuer, or a reader of its files and rules, said no. Nothing if there is no error. */
export function Refusal({ error }: { error: Error | null }) {
  const { t } = useTranslation()
  if (!error) return null
  if (classify(error).kind === 'signInEnded') return <SignInEnded />
  return (
    <div ref={bringIntoView}>
      <ErrorNotice title={explain(error, t)} />
    </div>
  )
}
