import { useQuery } from '@tanstack/react-query'
import { Upload } from 'lucide-react'
import pLimit from 'p-limit'
import { useId, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { type ProgrammeFile, readProgramme } from '../../../domain/programme/import/read.ts'
import type { ImportAnswers } from '../../../domain/tickets/csv/questions.ts'
import { Actions, Button } from '../../../ui/controls/Button.tsx'
import { TextArea } from '../../../ui/controls/Field.tsx'
import { FileButton } from '../../../ui/controls/FileButton.tsx'
import { Card } from '../../../ui/layout/Page.tsx'
import { Loading } from '../../../ui/layout/States.tsx'
import { useTabDraft } from '../../../ui/state/use-tab-draft.ts'
import { ImportQuestion } from '../ledger/index.ts'
import { ImportPreview } from './ImportPreview.tsx'
import { linkSpeaker } from './link-speakers.ts'
import { Trouble } from './Trouble.tsx'
import type { Programme } from './use-programme.ts'

const LOOK_UPS_AT_ONCE = 4

/** With the handles that could not be linked, whose speakers keep their plain names. */
async function withLinkedSpeakers({ talks, problems }: ProgrammeFile) {
  const distinct = new Map(talks.flatMap(({ speakers = [] }) => speakers).map((each) => [JSON.stringify(each), each]))
  const links = new Map(
    await pLimit(LOOK_UPS_AT_ONCE).map(distinct, async ([key, speaker]) => [key, await linkSpeaker(speaker)] as const),
  )
  return {
    problems,
    talks: talks.map((talk) => ({
      ...talk,
      speakers: talk.speakers?.map((each) => links.get(JSON.stringify(each))?.speaker ?? each),
    })),
    unlinked: [...distinct].flatMap(([key, { id }]) => (links.get(key)?.mistake ? `@${id}` : [])),
  }
}

interface ImportTalksProps {
  programme: Programme
  onQueued: (count: number) => void
  onDone: () => void
}

/** Reads pasted cells or a file on this device, and shows what would change before anything does. */
export function ImportTalks({ programme, onQueued, onDone }: ImportTalksProps) {
  const { t } = useTranslation()
  const { draft, change, forget } = useTabDraft(['pasted talks', programme.conferenceUri], { text: '' })
  const [reading, setReading] = useState<{ source: File | string; turn: number; answers: ImportAnswers }>()
  const { data, error, isFetching } = useQuery({
    queryKey: ['programme file', useId(), reading?.turn, reading?.answers],
    async queryFn() {
      const { source = '', answers } = reading ?? {}
      const read = readProgramme(
        typeof source === 'string' ? source : new Uint8Array(await source.arrayBuffer()),
        programme,
        answers,
      )
      return 'question' in read ? read : withLinkedSpeakers(read)
    },
    enabled: !!reading,
    networkMode: 'always',
    retry: false,
    staleTime: Infinity,
    gcTime: 0,
  })
  const read = (source: File | string) => setReading({ source, turn: Date.now(), answers: {} })
  const queued = (count: number) => {
    forget()
    onQueued(count)
    onDone()
  }
  if (isFetching) return <Loading />
  if (reading && data) {
    return (
      <Card>
        {'question' in data ? (
          <ImportQuestion
            question={data.question}
            onAnswer={(more) => setReading({ ...reading, answers: { ...reading.answers, ...more } })}
          />
        ) : (
          <ImportPreview programme={programme} {...data} onQueued={queued} />
        )}
        <Button tone="quiet" onClick={() => setReading(undefined)}>
          {t('common.back')}
        </Button>
      </Card>
    )
  }
  return (
    <Card>
      <h2>{t('programme.import.title')}</h2>
      <p className="muted">{t('programme.import.text')}</p>
      <TextArea
        label={t('programme.import.paste')}
        hint={t('programme.import.hint')}
        value={draft.text}
        onChange={(text) => change({ text })}
        rows={6}
        wrap="off"
        spellCheck={false}
      />
      <Trouble error={error} />
      <Actions>
        <Button tone="primary" disabled={!draft.text.trim()} onClick={() => read(draft.text)}>
          {t('tickets.continue')}
        </Button>
        <FileButton icon={Upload} accept=".csv,.tsv,.txt,.json,text/csv,application/json" onFile={read}>
          {t('programme.import.choose')}
        </FileButton>
        <Button tone="quiet" onClick={onDone}>
          {t('common.cancel')}
        </Button>
      </Actions>
    </Card>
  )
}
