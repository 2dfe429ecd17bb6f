import { randomUUID } from 'node:crypto'

let nextId = 1

/** A ticket as Tito's webhook gives it. */
export const titoTicket = (event: string, fields = {}) => ({
  _type: 'ticket',
  id: nextId++,
  slug: `ti_${randomUUID()}`,
  reference: 'QZ4K-1',
  state_name: 'complete',
  name: 'Ottoline Quarrie',
  email: 'ottoline@example.org',
  release_title: 'Early Bird',
  price: '25.0',
  created_at: '2025-08-01T10:00:00.000Z',
  updated_at: '2025-08-01T10:05:00.000Z',
  event: { slug: 'fair', account_slug: 'guild', title: event },
  ...fields,
})

export const linkOf = ({ slug }) => `https://tickets.example/guild/fair/tickets/${slug}`
