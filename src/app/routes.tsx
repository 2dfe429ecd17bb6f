import type { ComponentType } from 'react'
import { type LoaderFunctionArgs, type RouteObject, replace } from 'react-router'
import { OAUTH_CALLBACK_PATH } from '../atproto/identity/oauth-paths.ts'
import { INBOX_PATH, PUSH_SETTINGS_PATH } from '../domain/notices/places.ts'
import { CalendarPage } from '../screens/calendar/agenda/index.ts'
import { searchWorker } from '../services/search/index.ts'
import { CALENDARS_PATH, connectionPath } from '../store/subscription/feeds.ts'
import { NotFound } from '../ui/layout/NotFound.tsx'
import { Loading } from '../ui/layout/States.tsx'
import { OUTBOX_PATH } from '../widgets/sync-status/index.ts'
import { Crashed } from './Failures.tsx'
import { type ScreenOptions, Shell } from './Shell.tsx'

/** A screen whose code loads when it is first opened. */
function screen<Name extends string>(
  path: string,
  load: () => Promise<Record<NoInfer<Name>, ComponentType>>,
  name: Name,
  handle?: ScreenOptions,
): RouteObject {
  const lazy = async () => {
    const [exported, { withQueries }] = await Promise.all([load(), import('./with-queries.tsx')])
    return { Component: withQueries(exported[name]) }
  }
  return { path, handle, lazy }
}

/** An at:// URI or another app's event link, written after the app's address or shared to it. */
async function openLink({ request }: LoaderFunctionArgs) {
  const { eventPathOfLink } = await import('../domain/records/read-links.ts')
  const { pathname, searchParams } = new URL(request.url)
  const path = [pathname.slice(1), ...searchParams.values()].map(eventPathOfLink).find(Boolean)
  return path && path !== pathname ? replace(path) : null
}

function discover() {
  searchWorker()
  return import('../screens/discover/search/index.ts')
}

const event = () => import('../screens/event/page/index.ts')
const print = () => import('../screens/hosting/print/index.ts')
const editor = () => import('../screens/hosting/editor/index.ts')
const signIn = () => import('../screens/account/signin/index.ts')
const badges = () => import('../screens/badges/wallet/index.ts')
const awarding = () => import('../screens/badges/awarding/index.ts')
const tickets = () => import('../screens/event/tickets/index.ts')
const door = () => import('../screens/hosting/door/index.ts')
const notifications = () => import('../screens/account/notifications/index.ts')
const subscriptions = () => import('../screens/calendar/subscriptions/index.ts')
const focused = { hidesTabs: true }

const screens: RouteObject[] = [
  { index: true, Component: CalendarPage },
  screen('/discover', discover, 'DiscoverPage'),
  screen('/new', editor, 'NewEventPage', focused),
  screen('/hosting', () => import('../screens/hosting/home/index.ts'), 'HostingPage'),
  screen('/you', () => import('../screens/account/you/index.ts'), 'YouPage'),
  screen(OUTBOX_PATH, () => import('../screens/account/outbox/index.ts'), 'OutboxPage'),
  screen('/you/storage', () => import('../screens/account/storage/index.ts'), 'StoragePage'),
  screen('/import', () => import('../screens/calendar/import/index.ts'), 'ImportPage', focused),
  screen(INBOX_PATH, notifications, 'InboxPage'),
  screen(PUSH_SETTINGS_PATH, notifications, 'PushPage'),
  screen(CALENDARS_PATH, subscriptions, 'CalendarsPage'),
  screen(connectionPath(':provider'), subscriptions, 'ConnectionPage'),
  screen(`${CALENDARS_PATH}/:feed`, subscriptions, 'FeedPage'),
  screen(`${CALENDARS_PATH}/:feed/:entry`, subscriptions, 'EntryPage'),
  screen(`${CALENDARS_PATH}/:feed/:entry?/publish`, subscriptions, 'PublishPage', focused),
  screen('/p/:actor/c/:rkey', () => import('../screens/discover/collections/index.ts'), 'CollectionPage'),
  screen('/you/name', signIn, 'NamePage', focused),
  screen('/signin', signIn, 'SignInPage', focused),
  screen(OAUTH_CALLBACK_PATH, signIn, 'CallbackPage', focused),
  screen('/p/:actor', () => import('../screens/discover/profile/index.ts'), 'ProfilePage'),
  screen('/p/:actor/e/:rkey', event, 'EventPage', focused),
  screen('/p/:actor/s/:rkey', event, 'SeriesPage', focused),
  screen('/p/:actor/e/:rkey/edit', editor, 'EditEventPage', focused),
  screen('/p/:actor/e/:rkey/copy', editor, 'CopyEventPage', focused),
  screen('/p/:actor/e/:rkey/guests', () => import('../screens/hosting/guests/index.ts'), 'GuestListPage'),
  screen(
    '/p/:actor/e/:rkey/tickets/:section?',
    () => import('../screens/hosting/box-office/index.ts'),
    'BoxOfficePage',
  ),
  screen('/p/:actor/e/:rkey/programme', () => import('../screens/hosting/programme/index.ts'), 'ProgrammePage'),
  screen('/p/:actor/e/:rkey/buy', tickets, 'BuyPage', focused),
  screen('/p/:actor/e/:rkey/invite', () => import('../screens/hosting/invite/index.ts'), 'InvitePage'),
  screen('/p/:actor/e/:rkey/door', door, 'DoorPage', focused),
  screen('/p/:actor/e/:rkey/print', print, 'PrintPage', focused),
  screen('/p/:actor/e/:rkey/poster', print, 'PosterPage', focused),
  screen('/p/:actor/e/:rkey/pass', door, 'PassPage', focused),
  screen('/p/:actor/b/:rkey', badges, 'CertificatePage'),
  screen('/badges', badges, 'BadgesPage'),
  screen('/claim', tickets, 'ClaimRoute', focused),
  screen('/admin/:section?', () => import('../screens/operator/admin/index.ts'), 'AdminPage'),
  screen('/badges/give', awarding, 'GivePage'),
  screen('/badges/give/:rkey', awarding, 'BadgeAdminPage'),
  screen('/badges/key', () => import('../screens/badges/signing-key/index.ts'), 'KeyPage'),
  { path: '*', loader: openLink, Component: NotFound },
]

export const routes: RouteObject[] = [
  { Component: Shell, HydrateFallback: Loading, children: [{ ErrorBoundary: Crashed, children: screens }] },
]
