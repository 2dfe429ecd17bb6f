// The stand-ins' own pages: one to sign in on, and one that shows their calendars and changes them.
import express, { type RequestHandler, Router } from 'express'
import { html } from 'hono/html'
import { isLoopback } from '../../../src/atproto/loopback.ts'
import { DEMO_ADDRESS, type Service, STAND_IN_CLIENT, textIn } from './service.ts'

type Fields = Partial<Record<string, string>>

const page = async (title: string, body: unknown) =>
  String(
    await html`<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${title}</title>
<body style="font: 1rem/1.8 system-ui; max-width: 40rem; margin: 2rem auto; padding: 0 1rem"><h1>${title}</h1>${body}`,
  )

/** Asks whose account it is, and sends the person back with what `grant` gives in the fragment. */
export function consent(
  name: string,
  responseType: string,
  grant: (address: string, query: Fields) => Record<string, string>,
): RequestHandler {
  return (request, response, next) => {
    const query: Fields = Object.fromEntries(Object.entries(request.query).map(([key, value]) => [key, textIn(value)]))
    const { client_id, redirect_uri = '', response_type, state = '', login_hint = DEMO_ADDRESS } = query
    if (
      client_id !== STAND_IN_CLIENT ||
      response_type !== responseType ||
      !URL.canParse(redirect_uri) ||
      !isLoopback(redirect_uri)
    )
      return void response
        .status(400)
        .type('text')
        .send('The client, its response type or its address is not registered.')
    if (request.method === 'POST') {
      const { address = DEMO_ADDRESS, deny }: Fields = request.body
      const answer = new URLSearchParams({ ...(deny ? { error: 'access_denied' } : grant(address, query)), state })
      return response.redirect(303, `${redirect_uri}#${answer.toString()}`)
    }
    const form = html`<p>This is the sandbox's stand-in, and not the real service. Any address will do.</p>
<form method="post"><label>Account <input name="address" value="${login_hint}"></label>
<button>Allow</button> <button name="deny" value="1">Deny</button></form>
<p><a href="${request.baseUrl}">See and change its calendars</a></p>`
    page(`${name} (stand-in)`, form).then((text) => response.send(text), next)
  }
}

/** `nameKey` is the field that holds an event's name. */
export function calendarPages<Event extends object>(
  name: string,
  service: Service<Event>,
  nameKey: keyof Event,
): Router {
  const calendars = () =>
    [...service.accounts.values()].flatMap(({ address, calendars: own }) =>
      own.map((calendar) => ({ address, calendar })),
    )
  return Router()
    .get('/', (_, response, next) => {
      const sections = calendars().map(({ address, calendar }) => {
        const forms = [...calendar.events]
          .filter(([, { deleted }]) => !deleted)
          .map(
            ([id, { event }]) =>
              html`<form method="post"><input type="hidden" name="id" value="${calendar.id} ${id}">
<input name="name" aria-label="Name" size="36" value="${String(event[nameKey])}"> <button>Rename</button> <button name="remove" value="1">Delete</button></form>`,
          )
        return html`<h2>${calendar.name} <small>${address}</small></h2>${forms}`
      })
      page(`${name} (stand-in)`, sections.length ? sections : 'Nobody has connected yet.').then(
        (text) => response.send(text),
        next,
      )
    })
    .post('/', express.urlencoded({ extended: false }), (request, response) => {
      const { id = '', name: renamed, remove }: Fields = request.body
      const [calendarId, eventId = ''] = id.split(' ')
      const { calendar } = calendars().find((each) => each.calendar.id === calendarId) ?? {}
      const kept = calendar?.events.get(eventId)
      if (kept) calendar?.put(eventId, { ...kept.event, [nameKey]: renamed }, !!remove)
      response.redirect(303, request.baseUrl)
    })
}
