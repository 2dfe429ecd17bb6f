import type { ComponentType } from 'react'
import { type LoaderFunctionArgs, type RouteObject, replace } from 'react-router'
import { OAUTH_CALLBACK_PATH } from '../atproto/oauth-metadata.ts'
import { INBOX_PATH, PUSH_SETTINGS_PATH } from '../core/notices/places.ts'
import { eventPathOfLink } from '../core/records/paths.ts'
import { CalendarPage } from '../features/calendar/index.ts'
import { OUTBOX_PATH } from '../features/sync-status/index.ts'
import { CALENDARS_PATH } from '../store/feeds.ts'
import { NotFound } from '../ui/NotFound.tsx'
import { Loading } from '../ui/States.tsx'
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

const editor = () => import('../features/editor/index.ts')
const signIn = () => import('../features/signin/index.ts')
const badges = () => import('../features/badges/index.ts')
const awarding = () => import('../features/awarding/index.ts')
const door = () => import('../features/door/index.ts')
const notifications = () => import('../features/notifications/index.ts')
const subscriptions = () => import('../features/subscriptions/index.ts')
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
            () => import('../features/discover/index.ts'),
            (feature) => feature.DiscoverPage,
          ),
          screen('/new', editor, (feature) => feature.NewEventPage, focused),
          screen(
            '/you',
            () => import('../features/you/index.ts'),
            (feature) => feature.YouPage,
          ),
          screen(
            OUTBOX_PATH,
            () => import('../features/outbox/index.ts'),
            (feature) => feature.OutboxPage,
          ),
          screen(
            '/you/storage',
            () => import('../features/storage/index.ts'),
            (feature) => feature.StoragePage,
          ),
          screen(
            '/import',
            () => import('../features/import/index.ts'),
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
            () => import('../features/collections/index.ts'),
            (feature) => feature.CollectionPage,
          ),
          screen('/signin', signIn, (feature) => feature.SignInPage, focused),
          screen(OAUTH_CALLBACK_PATH, signIn, (feature) => feature.CallbackPage, focused),
          screen(
            '/p/:actor',
            () => import('../features/profile/index.ts'),
            (feature) => feature.ProfilePage,
          ),
          screen(
            '/p/:actor/e/:rkey',
            () => import('../features/event/index.ts'),
            (feature) => feature.EventPage,
            focused,
          ),
          screen('/p/:actor/e/:rkey/edit', editor, (feature) => feature.EditEventPage, focused),
          screen('/p/:actor/e/:rkey/copy', editor, (feature) => feature.CopyEventPage, focused),
          screen(
            '/p/:actor/e/:rkey/guests',
            () => import('../features/guests/index.ts'),
            (feature) => feature.GuestListPage,
          ),
          screen('/p/:actor/e/:rkey/door', door, (feature) => feature.DoorPage, focused),
          screen('/p/:actor/e/:rkey/pass', door, (feature) => feature.PassPage, focused),
          screen('/p/:actor/b/:rkey', badges, (feature) => feature.CertificatePage),
          screen('/badges', badges, (feature) => feature.BadgesPage),
          screen(
            '/claim',
            () => import('../features/tickets/index.ts'),
            (feature) => feature.ClaimRoute,
            focused,
          ),
          screen(
            '/admin/:section?',
            () => import('../features/admin/index.ts'),
            (feature) => feature.AdminPage,
          ),
          screen('/badges/give', awarding, (feature) => feature.GivePage),
          screen('/badges/give/:rkey', awarding, (feature) => feature.BadgeAdminPage),
          screen(
            '/badges/key',
            () => import('../features/signing-key/index.ts'),
            (feature) => feature.KeyPage,
          ),
          { path: '*', loader: openLink, Component: NotFound },
        ],
      },
    ],
  },
]
