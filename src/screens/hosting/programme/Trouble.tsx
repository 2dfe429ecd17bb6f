import { useTranslation } from 'react-i18next'
import { MAX_NAMES, MAX_TALKS } from '../../../domain/event/event.ts'
import { ProgrammeError } from '../../../domain/programme/errors.ts'
import { TicketError } from '../../../domain/tickets/errors.ts'
import { ErrorNotice } from '../../../ui/display/Pill.tsx'
import { Refusal } from '../../../widgets/issuer/index.ts'

/** Why a file could not be read, or a change stored. */
export function Trouble({ error }: { error: Error | null }) {
  const { t } = useTranslation()
  if (!error || error instanceof TicketError) return <Refusal error={error} />
  const title =
    error instanceof ProgrammeError
      ? t(`programme.trouble.${error.reason}`, { talks: MAX_TALKS, rooms: MAX_NAMES })
      : t('common.failed', { cause: error.message })
  return <ErrorNotice title={title} />
}
