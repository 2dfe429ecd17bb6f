import { CloudOff, KeyRound } from 'lucide-react'
import { useMemo, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { blankEvent } from '../../../domain/editing/write-event.ts'
import { type Hosted, planImport, type PlannedEvent, type Source } from '../../../domain/ical/import-plan.ts'
import { hasPasscode } from '../../../domain/ical/passcodes.ts'
import { needsCountry, showsPasscode } from '../../../domain/ical/to-record.ts'
import { countries, regionOf } from '../../../domain/place/countries.ts'
import { useStored } from '../../../services/stored/index.ts'
import { device } from '../../../store/device.ts'
import { hostedForImport, importEvents } from '../../../store/event/import-events.ts'
import { Actions, Button } from '../../../ui/controls/Button.tsx'
import { Switch } from '../../../ui/controls/Choice.tsx'
import { SelectField } from '../../../ui/controls/Field.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Notice } from '../../../ui/display/Pill.tsx'
import { ActionBar, Section } from '../../../ui/layout/Page.tsx'
import { Loading } from '../../../ui/layout/States.tsx'
import { useAction } from '../../../ui/state/use-action.ts'
import { useOutbox } from '../../../widgets/sync-status/index.ts'
import { VisibilityChoice } from '../../hosting/editor/index.ts'
import { importContext } from './context.ts'
import { PlanList } from './PlanList.tsx'
import { LossRow, PlannedRow } from './PlannedRows.tsx'

interface PreviewProps {
  account: string
  source: Source
  /** The file is being read again. */
  isStale?: boolean
  onDone: () => void
}

const datesIn = (events: PlannedEvent[]) => events.reduce((sum, { news }) => sum + news.length, 0)

const asksCountry = ({ news }: PlannedEvent) =>
  news.some(({ entry, earlier, changes }) => (!earlier || changes.includes('place')) && needsCountry(entry))

const revealsPasscode = ({ news }: PlannedEvent) =>
  news.some(({ entry, earlier, changes }) => {
    const writesText = !earlier || changes.some((part) => ['place', 'description', 'link'].includes(part))
    return writesText && hasPasscode(entry) && !(earlier && showsPasscode(earlier.base))
  })

function Passcodes({
  count,
  hidden,
  onChange,
}: {
  count: number
  hidden: boolean
  onChange: (hidden: boolean) => void
}) {
  const { t } = useTranslation()
  const title = hidden ? t('importPlan.passcode.hidden') : t('importPlan.passcode.title', { count })
  return (
    <Notice tone={hidden ? 'neutral' : 'warning'} role="status" icon={KeyRound} title={title}>
      <p>{t(hidden ? 'importPlan.passcode.hiddenText' : 'importPlan.passcode.text')}</p>
      <Switch label={t('importPlan.passcode.hide')} checked={hidden} onChange={onChange} />
    </Notice>
  )
}

function Plan({ account, source, hosted, isStale, onDone }: PreviewProps & { hosted: Hosted }) {
  const { t } = useTranslation()
  const { zone, locale } = useFormats()
  const knowsEarlierImports = !!useOutbox()?.account?.reconciledRev
  const [now] = useState(Date.now)
  const plan = useMemo(
    () => planImport(source, hosted, importContext(t, zone, ''), now),
    [source, hosted, t, zone, now],
  )
  const needs = useMemo(
    () => ({ country: new Set(plan.events.filter(asksCountry)), care: new Set(plan.events.filter(revealsPasscode)) }),
    [plan],
  )
  const [ticks, setTicks] = useState(new Map<string, boolean>())
  const [chosenListed, setListed] = useState<boolean>()
  const [country, setCountry] = useState(regionOf(navigator.language))
  const [hidesPasscodes, setHidesPasscodes] = useState(false)
  const listed = chosenListed ?? plan.wasListed
  const choices = useMemo(() => {
    const blank = { ...blankEvent(now, location.origin), preferences: { showInDiscovery: listed } }
    return { ...importContext(t, zone, country), hidesPasscodes, blank }
  }, [t, zone, country, hidesPasscodes, listed, now])

  const tickOf = (key: string, usual: boolean) => ({
    checked: ticks.get(key) ?? usual,
    onChange: (checked: boolean) => setTicks(new Map(ticks).set(key, checked)),
  })
  const events = plan.events.filter(({ key, isPrivate }) => tickOf(key, !isPrivate).checked)
  // A file may be only part of its calendar, so a whole event that it lacks is cancelled only if the person says so.
  const losses = plan.losses.filter(({ key, isPartial }) => tickOf(key, isPartial).checked)
  const keys = new Set([...events, ...losses].map(({ key }) => key))
  const { mutate, isPending } = useAction(
    () => importEvents(device, account, source, keys, choices, Date.now()),
    onDone,
  )

  const summary = (
    <div>
      <h2>{t('import.found', { count: datesIn(plan.events) })}</h2>
      {plan.unchanged > 0 && <p className="muted">{t('import.already', { count: plan.unchanged })}</p>}
    </div>
  )
  if (!plan.events.length && !plan.losses.length) return summary
  const [published, cancelled] = [datesIn(events), losses.flatMap((loss) => loss.events).length]
  const needsAnswer = events.some((planned) => needs.country.has(planned))
  const lacksCountry = needsAnswer && !country
  const passcodes = events.filter((planned) => needs.care.has(planned)).length
  const hasNew = plan.events.some(({ sibling }) => !sibling)
  return (
    <>
      {summary}
      {!knowsEarlierImports && <Notice tone="warning" icon={CloudOff} title={t('import.notFetched')} />}
      {hasNew && <VisibilityChoice listed={listed} onChange={setListed} />}
      {hasNew && plan.events.some(({ sibling }) => sibling) && <p className="muted">{t('importPlan.audienceKept')}</p>}
      {needsAnswer && (
        <SelectField
          label={t('import.country')}
          value={country}
          onChange={setCountry}
          error={lacksCountry ? t('editor.problem.required') : undefined}
          options={[
            { value: '', label: '' },
            ...countries(locale).map(({ code, name }) => ({ value: code, label: name })),
          ]}
        />
      )}
      {passcodes > 0 && <Passcodes count={passcodes} hidden={hidesPasscodes} onChange={setHidesPasscodes} />}
      {plan.events.length > 1 && (
        <Actions>
          <Button tone="quiet" onClick={() => setTicks(new Map())}>
            {t(plan.events.some(({ isPrivate }) => isPrivate) ? 'import.all' : 'import.every')}
          </Button>
          <Button
            tone="quiet"
            onClick={() => setTicks(new Map([...plan.events, ...plan.losses].map(({ key }) => [key, false])))}
          >
            {t('import.none')}
          </Button>
        </Actions>
      )}
      <PlanList items={plan.events}>
        {(planned) => (
          <PlannedRow
            key={planned.key}
            planned={planned}
            series={hosted.series.get(planned.sibling?.event.series?.uri ?? '')}
            choices={choices}
            {...tickOf(planned.key, !planned.isPrivate)}
          />
        )}
      </PlanList>
      {plan.losses.length > 0 && (
        <Section title={t('importPlan.gone.title')}>
          <p className="muted">{t('importPlan.gone.text')}</p>
          <PlanList items={plan.losses}>
            {(loss) => <LossRow key={loss.key} loss={loss} {...tickOf(loss.key, loss.isPartial)} />}
          </PlanList>
        </Section>
      )}
      <ActionBar>
        <Button tone="primary" disabled={!keys.size || lacksCountry || isStale || isPending} onClick={() => mutate()}>
          {!cancelled && t('import.publish', { count: published })}
          {cancelled > 0 &&
            (published ? t('importPlan.both', { published, cancelled }) : t('importPlan.cancel', { count: cancelled }))}
        </Button>
      </ActionBar>
    </>
  )
}

/** Tells what will happen to each event, and does it to those that are chosen. */
export function Preview(props: PreviewProps) {
  const hosted = useStored(hostedForImport, props.account)
  return hosted ? <Plan {...props} hosted={hosted} /> : <Loading />
}
