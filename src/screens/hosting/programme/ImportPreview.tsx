import { CircleAlert, Layers } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { clashesOf } from '../../../domain/programme/clashes.ts'
import type { ProgrammeFile } from '../../../domain/programme/import/read.ts'
import { revise } from '../../../domain/programme/revise.ts'
import type { Talk } from '../../../domain/programme/talk.ts'
import { dayIn } from '../../../lib/time/zones.ts'
import { device } from '../../../store/device.ts'
import { importTalks } from '../../../store/event/programme.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Switch } from '../../../ui/controls/Choice.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Disclosure } from '../../../ui/layout/Page.tsx'
import { TalkLine } from './TalkLine.tsx'
import { Trouble } from './Trouble.tsx'
import { type Programme, useProgrammeChange } from './use-programme.ts'

const FEW = 6

interface ImportPreviewProps extends ProgrammeFile {
  programme: Programme
  unlinked: string[]
  onQueued: (count: number) => void
}

export function ImportPreview({ programme, talks: file, problems, unlinked, onQueued }: ImportPreviewProps) {
  const { t } = useTranslation()
  const { zone, days } = programme
  const [{ talks, missing }] = useState(() => revise(programme.talks, programme.rooms, file, zone))
  const [dropsMissing, setDropsMissing] = useState(false)
  const dropped = dropsMissing ? missing.map(({ uri }) => uri) : []
  const count = talks.filter(({ isChanged }) => isChanged).length + dropped.length
  const importing = useProgrammeChange(
    programme,
    (context) => importTalks(device, context, file, dropped),
    () => onQueued(count),
  )

  const all = [...talks.map(({ talk }) => talk), ...(dropsMissing ? [] : missing)]
  const clashing = all.filter((talk) => clashesOf(talk, all).length)
  const outside = file.filter(({ startsAt }) => !days.includes(dayIn(startsAt, zone))).length
  const groups = {
    added: talks.filter(({ earlier }) => !earlier).map(({ talk }) => talk),
    changed: talks.filter(({ earlier, isChanged }) => earlier && isChanged).map(({ talk }) => talk),
    missing,
  }
  const lines = (some: Talk[]) => (
    <ul>
      {some.map((talk) => (
        <TalkLine
          key={all.indexOf(talk) + talk.name + talk.startsAt}
          talk={talk}
          zone={zone}
          clashes={clashesOf(talk, all)}
          dated
        />
      ))}
    </ul>
  )
  return (
    <>
      <h2>{t('programme.import.found', { count: file.length })}</h2>
      {problems.length > 0 && (
        <Notice tone="warning" icon={CircleAlert} title={t('admin.import.leftOut', { count: problems.length })}>
          <ul>
            {problems.map(({ row, reason, value }) => (
              <li key={row}>{t(`programme.import.row.${reason}`, { row, value })}</li>
            ))}
          </ul>
        </Notice>
      )}
      {outside > 0 && (
        <Notice tone="warning" icon={CircleAlert} title={t('programme.import.outside', { count: outside })} />
      )}
      {unlinked.length > 0 && (
        <Notice tone="warning" icon={CircleAlert} title={t('programme.import.unlinked', { handles: unlinked })} />
      )}
      {clashing.length > 0 && (
        <Notice tone="warning" icon={Layers} title={t('programme.clash.count', { count: clashing.length })} />
      )}
      <div>
        {(['added', 'changed', 'missing'] as const)
          .filter((kind) => groups[kind].length)
          .map((kind) => (
            <Disclosure
              key={kind}
              title={t(`programme.import.${kind}`, { total: groups[kind].length })}
              open={groups[kind].length <= FEW}
            >
              {lines(groups[kind])}
            </Disclosure>
          ))}
      </div>
      {missing.length > 0 && (
        <Switch label={t('programme.import.dropMissing')} checked={dropsMissing} onChange={setDropsMissing} />
      )}
      <Trouble error={importing.error} />
      <Button tone="primary" disabled={!count || importing.isPending} onClick={() => importing.mutate()}>
        {t('programme.import.start', { count })}
      </Button>
    </>
  )
}
