import TurndownService from 'turndown'
import { hasHtmlDescription } from '../../../domain/event/description.ts'
import type { JsonObject } from '../../../lib/json.ts'

/** The Markdown for a description that an HTML editor wrote; undefined for any other. */
export function convertedDescription(record: JsonObject, description = ''): string | undefined {
  if (!hasHtmlDescription(record)) return undefined
  // A parsed document is inert: it runs no script and loads nothing.
  const { body } = new DOMParser().parseFromString(description, 'text/html')
  return new TurndownService({ headingStyle: 'atx', bulletListMarker: '-' }).remove(['script', 'style']).turndown(body)
}
