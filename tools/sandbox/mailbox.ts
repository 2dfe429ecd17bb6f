import type { AppContext } from '@atproto/pds'
import type { RequestHandler } from 'express'

export const MAILBOX_PATH = '/sandbox/mail'

const MAX_EMAILS = 100

export interface Email {
  to: string
  /** The code that lets the PDS change the account's DID document. */
  code: string
  sentAt: string
}

/** Keeps the identity codes that the PDS would email. The list is live, and newest first. */
export function captureMail({ mailer }: AppContext): Email[] {
  const emails: Email[] = []
  mailer.sendPlcOperation = async ({ token }, { to }) => {
    emails.unshift({ to: typeof to === 'string' ? to : '', code: token, sentAt: new Date().toISOString() })
    emails.splice(MAX_EMAILS)
  }
  return emails
}

/** Shows the mail as text, or as JSON to a client that asks for it. `?handle=` picks one account's. */
export function showMail(emails: Email[]): RequestHandler {
  return (request, response) => {
    const { handle } = request.query
    const shown = typeof handle === 'string' ? emails.filter(({ to }) => to.endsWith(`@${handle}`)) : emails
    const letters = shown.map(({ to, code, sentAt }) => `To: ${to}\nDate: ${sentAt}\n\nYour code is ${code}\n`)
    response.set('cache-control', 'no-store').format({
      text: () => response.send(letters.join('\n\n') || 'No mail yet.\n'),
      json: () => response.json(shown),
    })
  }
}
