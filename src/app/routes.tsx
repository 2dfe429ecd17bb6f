import type { ComponentType } from 'react'
import { type LoaderFunctionArgs, type RouteObject, replace } from 'react-router'
import { OAUTH_CALLBACK_PATH } from '../atproto/identity/oauth-metadata.ts'
import { INBOX_PATH, PUSH_SETTINGS_PATH } from '../domain/notices/places.ts'
import { eventPathOfLink } from '../domain/records/paths.ts'
import { CalendarPage } from '../screens/calendar/agenda/index.ts'
import { CALENDARS_PATH } from '../store/subscription/feeds.ts'
import { NotFound } from '../ui/layout/NotFound.tsx'
import { Loading } from '../ui/layout/States.tsx'
import { OUTBOX_PATH } from '../widgets/sync-status/index.ts'
import { Crashed } from './Failures.tsx'
import { type ScreenOptions, Shell } from './Shell.tsx'

/** A screen whose code loads when it is first opened. */
function screen<Feature>(
  path: string,
  load: () => Promise<Feature>,
  pick: (feature: Feature) => ComponentType,
  handle?: ScreenOptions,
): RouteObject {
  const lazy = async () => {
    const [feature, { withQueries }] = await Promise.all([load(), import('./with-queries.tsx')])
    return { Component: withQueries(pick(feature)) }
  }
  return { path, handle, lazy }
}

/** An at:// URI or another app's event link, written after the app's address or shared to it. */
function openLink({ request }: LoaderFunctionArgs) {
  const { pathname, searchParams } = new URL(request.url)
  const path = [pathname.slice(1), ...searchParams.values()].map(eventPathOfLink).find(Boolean)
  return path && path !== pathname ? replace(path) : null
}

const editor = () => import('../screens/hosting/editor/index.ts')
const signIn = () => import('../screens/account/signin/index.ts')
const badges = () => import('../screens/badges/wallet/index.ts')
const awarding = () => import('../screens/badges/awarding/index.ts')
const door = () => import('../screens/hosting/door/index.ts')
const notifications = () => import('../screens/account/notifications/index.ts')
const subscriptions = () => import('../screens/calendar/subscriptions/index.ts')
const focused = { hidesTabs: true }

export const routes: RouteObject[] = [
  {
    Component: Shell,
    HydrateFallback: Loading,
    children: [
      {
        ErrorBoundary: Crashed,
        children: [
          { index: true, Component: CalendarPage },
          screen(
            '/discover',
            () => import('../screens/discover/search/index.ts'),
            (feature) => feature.DiscoverPage,
          ),
          screen('/new', editor, (feature) => feature.NewEventPage, focused),
          screen(
            '/you',
            () => import('../screens/account/you/index.ts'),
            (feature) => feature.YouPage,
          ),
          screen(
            OUTBOX_PATH,
            () => import('../screens/account/outbox/index.ts'),
            (feature) => feature.OutboxPage,
          ),
          screen(
            '/you/storage',
            () => import('../screens/account/storage/index.ts'),
            (feature) => feature.StoragePage,
          ),
          screen(
            '/import',
            () => import('../screens/calendar/import/index.ts'),
            (feature) => feature.ImportPage,
            focused,
          ),
          screen(INBOX_PATH, notifications, (feature) => feature.InboxPage),
          screen(PUSH_SETTINGS_PATH, notifications, (feature) => feature.PushPage),
          screen(CALENDARS_PATH, subscriptions, (feature) => feature.CalendarsPage),
          screen(`${CALENDARS_PATH}/:feed`, subscriptions, (feature) => feature.FeedPage),
          screen(`${CALENDARS_PATH}/:feed/:entry`, subscriptions, (feature) => feature.EntryPage),
          screen(`${CALENDARS_PATH}/:feed/:entry?/publish`, subscriptions, (feature) => feature.PublishPage, focused),
          screen(
            '/p/:actor/c/:rkey',
            () => import('../screens/discover/collections/index.ts'),
            (feature) => feature.CollectionPage,
          ),
          screen('/signin', signIn, (feature) => feature.SignInPage, focused),
          screen(OAUTH_CALLBACK_PATH, signIn, (feature) => feature.CallbackPage, focused),
          screen(
            '/p/:actor',
            () => import('../screens/discover/profile/index.ts'),
            (feature) => feature.ProfilePage,
          ),
          screen(
            '/p/:actor/e/:rkey',
            () => import('../screens/event/page/index.ts'),
            (feature) => feature.EventPage,
            focused,
          ),
          screen('/p/:actor/e/:rkey/edit', editor, (feature) => feature.EditEventPage, focused),
          screen('/p/:actor/e/:rkey/copy', editor, (feature) => feature.CopyEventPage, focused),
          screen(
            '/p/:actor/e/:rkey/guests',
            () => import('../screens/hosting/guests/index.ts'),
            (feature) => feature.GuestListPage,
          ),
          screen('/p/:actor/e/:rkey/door', door, (feature) => feature.DoorPage, focused),
          screen('/p/:actor/e/:rkey/pass', door, (feature) => feature.PassPage, focused),
          screen('/p/:actor/b/:rkey', badges, (feature) => feature.CertificatePage),
          screen('/badges', badges, (feature) => feature.BadgesPage),
          screen(
            '/claim',
            () => import('../screens/event/tickets/index.ts'),
            (feature) => feature.ClaimRoute,
            focused,
          ),
          screen(
            '/admin/:section?',
            () => import('../screens/operator/admin/index.ts'),
            (feature) => feature.AdminPage,
          ),
          screen('/badges/give', awarding, (feature) => feature.GivePage),
          screen('/badges/give/:rkey', awarding, (feature) => feature.BadgeAdminPage),
          screen(
            '/badges/key',
            () => import('../screens/badges/signing-key/index.ts'),
            (feature) => feature.KeyPage,
          ),
          { path: '*', loader: openLink, Component: NotFound },
        ],
      },
    ],
  },
]
