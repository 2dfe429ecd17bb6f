import { CREATE_REPORT } from '../../domain/moderation/declarations.ts'
import { PROFILE } from '../../domain/records/nsids.ts'
import { type JsonObject, objectOf, objectsOf, textOf } from '../../lib/json.ts'
import { fetchJson, query, type Service, xrpcUrl } from '../xrpc.ts'

const PAGE = 250
const MAX_PAGES = 5

/** All that a labeler has said of some accounts and of their records in Muster's collections. Undefined if the requests ran out. */
export async function queryLabels(
  labeler: Service,
  source: string,
  dids: string[],
  mayAsk: () => boolean,
): Promise<JsonObject[] | undefined> {
  // A labeler has no filter by collection, only by how an address begins.
  const uriPatterns = dids.flatMap((did) => [
    did,
    ...['community.*', 'events.*', `${PROFILE}/self`].map((rest) => `at://${did}/${rest}`),
  ])
  const labels: JsonObject[] = []
  let cursor: string | undefined
  for (let pages = 0; pages < MAX_PAGES; pages++) {
    if (!mayAsk()) return undefined
    const page = objectOf(
      await query(labeler, 'com.atproto.label.queryLabels', { uriPatterns, sources: [source], limit: PAGE, cursor }),
    )
    if (!Array.isArray(page.labels)) throw new TypeError(`${source} gave no list of labels`)
    labels.push(...objectsOf(page.labels))
    cursor = textOf(page.cursor)
    if (!cursor || page.labels.length < PAGE) break
  }
  return labels
}

/** Sends a report through the person's PDS, to `service` or else to the one that the PDS chooses. */
export async function createReport(pds: Service, report: JsonObject, service: string | undefined): Promise<void> {
  const headers = {
    'content-type': 'application/json',
    ...(service && { 'atproto-proxy': `${service}#atproto_labeler` }),
  }
  await fetchJson(pds.fetch, xrpcUrl(pds.origin, CREATE_REPORT), {
    method: 'POST',
    headers,
    body: JSON.stringify(report),
  })
}
