import { ScanLine, TicketX } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { useLocation } from 'react-router'
import type { IssuerClient } from '../../../atproto/api/issuer-api.ts'
import { SignedIn } from '../../../services/session/index.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { TextField } from '../../../ui/controls/Field.tsx'
import { Form } from '../../../ui/controls/Form.tsx'
import { Scanner } from '../../../ui/controls/Scanner.tsx'
import { Awaiting } from '../../../ui/layout/Awaiting.tsx'
import { Page } from '../../../ui/layout/Page.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { Empty } from '../../../ui/layout/States.tsx'
import { useAttempt } from '../../../ui/state/use-attempt.ts'
import { Refusal, useIssuerClient, useIssuerLookUp } from '../../../widgets/issuer/index.ts'
import { usePerson } from '../../../widgets/people/index.ts'
import { SyncPill } from '../../../widgets/sync-status/index.ts'
import { ClaimPage } from '../../badges/wallet/index.ts'
import { collect } from './collect.ts'
import { Earned } from './Earned.tsx'

function TicketForm({ account, client, code }: { account: string; client: IssuerClient; code: string }) {
  const { t } = useTranslation()
  const { name } = usePerson(account)
  const [proof, setProof] = useState(code)
  const [scanning, setScanning] = useState(false)
  const { mutate, data, error, isPending } = useAttempt({
    mutationFn: (given: string | undefined) => collect(client, account, given),
  })
  if (data && data.items.length + data.withheld.length > 0) return <Earned account={account} {...data} />
  const scanned = (text: string) => {
    setProof(text)
    setScanning(false)
  }
  return (
    <>
      <Form onSubmit={() => mutate(proof.trim())}>
        <TextField
          label={t('tickets.proof')}
          hint={t('tickets.proofHint')}
          value={proof}
          onChange={setProof}
          autoCapitalize="none"
          autoComplete="off"
          spellCheck={false}
        />
        <Refusal error={error} />
        <p className="muted">{data ? t('tickets.noneHeld') : t('tickets.binds', { name })}</p>
        <Button type="submit" tone="primary" disabled={!proof.trim() || isPending}>
          {t('tickets.continue')}
        </Button>
      </Form>
      <Button icon={ScanLine} onClick={() => setScanning(true)}>
        {t('tickets.scan')}
      </Button>
      <Button tone="quiet" disabled={isPending} onClick={() => mutate(undefined)}>
        {t('tickets.again')}
      </Button>
      {scanning && (
        <Sheet title={t('tickets.scan')} onClose={() => setScanning(false)}>
          <Scanner onText={scanned} />
        </Sheet>
      )}
    </>
  )
}

function TicketPage({ code }: { code: string }) {
  const { t } = useTranslation()
  const client = useIssuerClient()
  const lookUp = useIssuerLookUp()
  const off = (
    <Awaiting query={lookUp}>
      <Empty icon={TicketX} title={t('badges.noOffer')} text={t('tickets.refusal.IssuerOff')} />
    </Awaiting>
  )
  return (
    <Page title={t('tickets.title')} back="/badges" aside={<SyncPill />} width="narrow">
      <SignedIn>
        {(account) =>
          client ? <TicketForm key={account + code} account={account} client={client} code={code} /> : off
        }
      </SignedIn>
    </Page>
  )
}

/** A signed offer starts with its format's version and a dot. Any other fragment is a claim code. */
export function ClaimRoute() {
  const { hash, search } = useLocation()
  return /^#\d+\./.test(hash) || new URLSearchParams(search).has('for') ? (
    <ClaimPage />
  ) : (
    <TicketPage code={hash.slice(1)} />
  )
}
