import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { POST } from '../../../domain/records/nsids.ts'
import { eventPath } from '../../../domain/records/paths.ts'
import { MAX_POST } from '../../../domain/social/bluesky-post.ts'
import { useAskPermission } from '../../../services/session/index.ts'
import { device } from '../../../store/device.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { postToBluesky } from '../../../store/note/bluesky.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { TextArea } from '../../../ui/controls/Field.tsx'
import { Form } from '../../../ui/controls/Form.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { useAction } from '../../../ui/state/use-action.ts'
import { mentionFacets } from '../../../widgets/social/index.ts'

/** Posts an event to its owner's Bluesky feed, and has the replies show on its page, here and in atmo.rsvp. */
export function PostSheet({ shown, details, onClose }: { shown: EventView; details: string; onClose: () => void }) {
  const { t } = useTranslation()
  const askPermission = useAskPermission()
  const { name: title } = shown.event
  const [text, setText] = useState(title)
  // The limit is in graphemes, of which there are never more than code points.
  const { length } = Array.from(text.trim())
  const { mutate, isPending } = useAction(async () => {
    const card = { uri: location.origin + eventPath(shown.uri), title, description: details }
    await postToBluesky(device, shown, { text, facets: await mentionFacets(text, undefined, false), card }, Date.now())
    onClose()
    await askPermission(POST)
  })
  return (
    <Sheet title={t('share.bluesky')} onClose={onClose}>
      <Form onSubmit={() => length <= MAX_POST && mutate()}>
        <TextArea
          label={t('notes.bluesky.text')}
          hint={t('notes.bluesky.hint')}
          error={length > MAX_POST ? t('notes.length', { length, most: MAX_POST }) : undefined}
          rows={4}
          dir="auto"
          value={text}
          onChange={setText}
        />
        <Button type="submit" tone="primary" disabled={isPending}>
          {t('notes.send.comment')}
        </Button>
      </Form>
    </Sheet>
  )
}
