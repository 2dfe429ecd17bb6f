import { ArrowUp, Pencil, Trash2 } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { fold } from '../../../lib/text/fold.ts'
import { device } from '../../../store/device.ts'
import { renameRoom, setRooms } from '../../../store/event/programme.ts'
import { Button, IconButton } from '../../../ui/controls/Button.tsx'
import { TextField } from '../../../ui/controls/Field.tsx'
import { Form } from '../../../ui/controls/Form.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { Entry } from '../ledger/index.ts'
import { Trouble } from './Trouble.tsx'
import { type Programme, useProgrammeChange } from './use-programme.ts'

/** The rooms, in the order of the timetable's columns. Only an empty one can be removed. */
export function RoomsSheet({ programme, onClose }: { programme: Programme; onClose: () => void }) {
  const { t } = useTranslation()
  const { rooms, talks } = programme
  const [renaming, setRenaming] = useState<string>()
  const [typed, setTyped] = useState('')
  const name = typed.trim()
  const isTaken = rooms.some((room) => room !== renaming && fold(room) === fold(name))
  const begin = (room?: string) => {
    setRenaming(room)
    setTyped(room ?? '')
  }
  const arranging = useProgrammeChange(programme, (context, next: string[]) => setRooms(device, context, next))
  const naming = useProgrammeChange(
    programme,
    (context) => (renaming ? renameRoom(device, context, renaming, name) : setRooms(device, context, [...rooms, name])),
    () => begin(),
  )
  return (
    <Sheet title={t('programme.rooms.title')} onClose={onClose}>
      <ul>
        {rooms.map((room, i) => {
          const count = talks.filter((talk) => talk.room === room).length
          const others = rooms.toSpliced(i, 1)
          return (
            <Entry key={room} title={room} facts={[t('programme.rooms.talks', { count })]}>
              {i > 0 && (
                <IconButton
                  icon={ArrowUp}
                  label={t('programme.rooms.up', { name: room })}
                  onClick={() => arranging.mutate(others.toSpliced(i - 1, 0, room))}
                />
              )}
              <IconButton icon={Pencil} label={t('admin.rule.edit', { name: room })} onClick={() => begin(room)} />
              {!count && (
                <IconButton
                  icon={Trash2}
                  tone="danger"
                  label={t('admin.rule.delete', { name: room })}
                  onClick={() => arranging.mutate(others)}
                />
              )}
            </Entry>
          )
        })}
      </ul>
      <Form onSubmit={() => name && !isTaken && naming.mutate()}>
        <TextField
          label={renaming ? t('programme.rooms.newName', { name: renaming }) : t('programme.rooms.new')}
          value={typed}
          onChange={setTyped}
          maxLength={100}
          error={isTaken && !naming.isPending ? t('programme.rooms.taken') : undefined}
        />
        <Trouble error={naming.error ?? arranging.error} />
        <Button type="submit" tone="primary" disabled={!name || isTaken}>
          {t(renaming ? 'programme.rooms.rename' : 'programme.rooms.add')}
        </Button>
      </Form>
    </Sheet>
  )
}
