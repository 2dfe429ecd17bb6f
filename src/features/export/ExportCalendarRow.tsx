import { CalendarArrowUp } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { calendarOf } from '../../store/calendar.ts'
import { device } from '../../store/device.ts'
import { Row } from '../../ui/Rows.tsx'
import { reportFailure, toast } from '../../ui/toast.ts'
import { useAccount } from '../session/index.ts'
import { saveCalendar } from './save-calendar.ts'

export function ExportCalendarRow() {
  const { t } = useTranslation()
  const account = useAccount()
  const save = async () => {
    const count = saveCalendar(t('app.name'), await calendarOf(device, account))
    toast({ message: t('export.saved', { count }) })
  }
  return <Row icon={CalendarArrowUp} label={t('export.calendar')} onClick={() => void save().catch(reportFailure)} />
}
