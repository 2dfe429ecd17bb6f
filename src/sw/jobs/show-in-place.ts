import { logged } from '../../lib/error-log.ts'
import { objectOf } from '../../lib/json.ts'

type Notifications = Pick<ServiceWorkerRegistration, 'getNotifications' | 'showNotification'>

interface Tagged extends NotificationOptions {
  tag: string
  data: object
}

/** Replaces earlier notifications with the same tag. iOS ignores tags, so ours is in `data` too and we close them. */
export async function showInPlace(notifications: Notifications, title: string, options: Tagged): Promise<void> {
  const { tag, data } = options
  // A failure here must not stop it showing: a browser ends a subscription whose pushes show nothing.
  const shown = (await notifications.getNotifications().catch(logged('list the notifications'))) ?? []
  for (const earlier of shown) if (objectOf(earlier.data).tag === tag || earlier.tag === tag) earlier.close()
  await notifications.showNotification(title, { ...options, data: { ...data, tag } })
}
