import { useTranslation } from 'react-i18next'
import { useLocation, useNavigate } from 'react-router'
import { toast } from '../../../ui/layout/toast.ts'
import { keepCodes } from './unsaved-codes.ts'
import { useAdminChange } from './use-admin.ts'

/** Makes a code for one ticket, or for each that nothing can prove yet, and goes to the section that shows them. */
export function useTicketCodes() {
  const { t } = useTranslation()
  const navigate = useNavigate()
  const { pathname } = useLocation()
  return useAdminChange(async (client, id: number | undefined) => {
    let total = 0
    for (let more = true; more; ) {
      const made = await client.admin('createTicketCodes', { id })
      // As they come: they cannot be fetched again if a later request fails.
      keepCodes(
        client,
        made.codes.map(({ code, ticket: { name, reference, email } }) => ({
          code,
          label: name ?? reference ?? '',
          email,
        })),
      )
      total += made.codes.length
      more = made.more
    }
    if (total) await navigate(pathname.replace(/[^/]+\/?$/, 'codes'), { replace: true })
    else toast({ message: t('admin.codes.made', { count: 0 }) })
  })
}
