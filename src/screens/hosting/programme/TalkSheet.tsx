import { useId, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { EVENT_LIMITS } from '../../../domain/event/event.ts'
import { clashesOf } from '../../../domain/programme/clashes.ts'
import { isSameSpeaker, speakerIn } from '../../../domain/programme/speakers.ts'
import { type ListedTalk, TALK_TYPES } from '../../../domain/programme/talk.ts'
import { repoOf } from '../../../domain/records/uris.ts'
import { hasFullStart, moveStart } from '../../../lib/time/wall-times.ts'
import { device } from '../../../store/device.ts'
import { deleteEvent } from '../../../store/event/delete-event.ts'
import { saveTalk } from '../../../store/event/programme.ts'
import { Actions, Button } from '../../../ui/controls/Button.tsx'
import { FieldRow, SelectField, TextArea, TextField } from '../../../ui/controls/Field.tsx'
import { Form } from '../../../ui/controls/Form.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { useAction } from '../../../ui/state/use-action.ts'
import { useTabDraft } from '../../../ui/state/use-tab-draft.ts'
import type { HandleMistake } from '../../../widgets/people/index.ts'
import { linkSpeaker } from './link-speakers.ts'
import { SpeakersField } from './SpeakersField.tsx'
import { formOf, nextTalk, readForm } from './talk-form.ts'
import { Clashes } from './TalkLine.tsx'
import { Trouble } from './Trouble.tsx'
import { type Programme, useProgrammeChange } from './use-programme.ts'

function DeleteTalk({ talk: { uri, name }, onDeleted }: { talk: ListedTalk; onDeleted: () => void }) {
  const { t } = useTranslation()
  const [confirming, setConfirming] = useState(false)
  const deleting = useAction(() => deleteEvent(device, repoOf(uri), uri, Date.now()), onDeleted)
  return (
    <>
      <Button tone="danger" aria-haspopup="dialog" onClick={() => setConfirming(true)}>
        {t('host.delete')}
      </Button>
      {confirming && (
        <Sheet title={t('admin.rule.delete', { name })} onClose={() => setConfirming(false)}>
          <p>{t('programme.talk.deleteWarning')}</p>
          <Button tone="danger" onClick={() => deleting.mutate()}>
            {t('host.deleteForGood')}
          </Button>
        </Sheet>
      )}
    </>
  )
}

interface TalkSheetProps {
  programme: Programme
  days: string[]
  day: string
  editing?: ListedTalk
  /** Called with the day that the talk was saved on. */
  onDay: (day: string) => void
  onClose: () => void
}

export function TalkSheet({ programme, days, day, editing, onDay, onClose }: TalkSheetProps) {
  const { t } = useTranslation()
  const [formats, roomsId] = [useFormats(), useId()]
  const [fresh] = useState(() => formOf(editing ?? nextTalk(programme, day), programme.zone))
  const { draft: form, change, forget } = useTabDraft(['talk', editing?.uri ?? programme.conferenceUri], fresh)
  const [lastFull, setLastFull] = useState(form.when)
  const [typedSpeaker, setTypedSpeaker] = useState('')
  const [mistake, setMistake] = useState<HandleMistake>()
  const [tried, setTried] = useState(false)
  const { when } = form
  const { talk, flaws } = readForm(form)
  if (hasFullStart(when) && when !== lastFull) setLastFull(when)

  /** The speakers, with whoever is typed but not yet added. Undefined if that is a handle of nobody's. */
  const allSpeakers = async () => {
    const typed = speakerIn(typedSpeaker)
    if (!typed) return form.speakers
    const linked = await linkSpeaker(typed)
    setMistake(linked.mistake)
    if (linked.mistake) return undefined
    const speakers = [...form.speakers.filter((each) => !isSameSpeaker(each, linked.speaker)), linked.speaker]
    change({ speakers })
    setTypedSpeaker('')
    return speakers
  }
  const adding = useAction(allSpeakers)
  const saving = useProgrammeChange(programme, async (context) => {
    setTried(true)
    const speakers = await allSpeakers()
    if (!talk || !speakers || flaws.name) return
    await saveTalk(device, context, { ...talk, speakers }, editing?.uri)
    forget()
    onDay(when.startDate)
    onClose()
  })
  const errorOf = (field: keyof typeof flaws) =>
    tried && flaws[field] ? t(`editor.problem.${flaws[field]}`) : undefined
  const others = programme.goingAhead.filter(({ uri }) => uri !== editing?.uri)
  return (
    <Sheet title={t(editing ? 'programme.talk.change' : 'programme.talk.add')} onClose={onClose}>
      <Form onSubmit={() => saving.mutate()}>
        <TextField
          label={t('programme.talk.name')}
          value={form.name}
          onChange={(name) => change({ name })}
          maxLength={EVENT_LIMITS.name}
          error={errorOf('name')}
        />
        <FieldRow>
          <SelectField
            label={t('timetable.day')}
            value={when.startDate}
            onChange={(startDate) => change({ when: { ...when, startDate, endDate: startDate } })}
            options={[...new Set([...days, when.startDate])].map((value) => ({
              value,
              label: formats.day(value, 'shortDate'),
            }))}
          />
          <TextField
            label={t('programme.talk.room')}
            list={roomsId}
            value={form.room}
            onChange={(room) => change({ room })}
            maxLength={100}
          />
        </FieldRow>
        <datalist id={roomsId}>
          {programme.rooms.map((room) => (
            <option key={room}>{room}</option>
          ))}
        </datalist>
        <FieldRow>
          <TextField
            type="time"
            label={t('programme.talk.start')}
            value={when.startTime}
            onChange={(startTime) => change({ when: moveStart(when, { startTime }, lastFull) })}
            error={errorOf('start')}
          />
          <TextField
            type="time"
            label={t('programme.talk.end')}
            value={when.endTime}
            onChange={(endTime) => change({ when: { ...when, endTime } })}
            error={errorOf('end')}
          />
        </FieldRow>
        <SpeakersField
          speakers={form.speakers}
          onChange={(speakers) => change({ speakers })}
          typed={typedSpeaker}
          onType={setTypedSpeaker}
          onAdd={() => adding.mutate()}
          error={mistake && t(`coHosts.mistake.${mistake}`)}
        />
        <div role="status">{talk && <Clashes clashes={clashesOf(talk, others)} />}</div>
        <SelectField
          label={t('programme.talk.type')}
          value={form.type ?? 'talk'}
          onChange={(type) => change({ type })}
          options={TALK_TYPES.map((value) => ({ value, label: t(`programme.type.${value}`) }))}
        />
        <TextArea
          label={t('editor.description')}
          value={form.description}
          onChange={(description) => change({ description })}
          maxLength={EVENT_LIMITS.description}
        />
        {editing && <p className="muted">{t('programme.talk.told')}</p>}
        <Trouble error={saving.error} />
        <Actions>
          <Button type="submit" tone="primary" disabled={saving.isPending}>
            {t('programme.talk.save')}
          </Button>
          {editing && <DeleteTalk talk={editing} onDeleted={onClose} />}
        </Actions>
      </Form>
    </Sheet>
  )
}
