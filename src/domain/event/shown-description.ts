import type { JsonObject } from '../../lib/json.ts'
import { htmlAsMarkdown } from '../../lib/text/as-markdown.ts'
import { profilePath } from '../records/paths.ts'
import { hasHtmlDescription, linkedDescription } from './description.ts'

/** The Markdown for a description that an HTML editor wrote; undefined for any other. */
export const convertedDescription = (record: JsonObject, description = ''): string | undefined =>
  hasHtmlDescription(record) ? htmlAsMarkdown(description) : undefined

/** The Markdown that an event's page draws. */
export const shownDescription = (record: JsonObject, description: string): string =>
  convertedDescription(record, description) ?? linkedDescription(record, profilePath)
