import { expect, it } from 'vitest'
import { showInPlace } from './show-in-place.ts'

/** Notifications as iOS keeps them: a tag is neither remembered nor acted on. */
function lockScreenOfIos() {
  const shown = new Set<{ title: string }>()
  return {
    titles: () => [...shown].map(({ title }) => title),
    getNotifications: async () => [...shown] as Notification[],
    async showNotification(title, { data }) {
      const notification = { title, data, tag: '', close: () => shown.delete(notification) }
      shown.add(notification)
    },
  }
}

it('news of an event takes the place of its reminder, and of nothing else', async () => {
  const screen = lockScreenOfIos()
  await showInPlace(screen, 'Picnic: tomorrow', { tag: 'picnic', data: {} })
  await showInPlace(screen, 'Quiz: tomorrow', { tag: 'quiz', data: {} })
  await showInPlace(screen, 'Picnic: cancelled', { tag: 'picnic', data: {} })
  expect(screen.titles()).toEqual(['Quiz: tomorrow', 'Picnic: cancelled'])
})
