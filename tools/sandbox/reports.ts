// Stands in for the moderation service to which the sandbox's PDS passes reports. It only keeps them.
import { createServer } from 'node:http'
import { json } from 'node:stream/consumers'
import { type JsonObject, objectOf } from '../../src/lib/json.ts'
import { closeServer, findFreePorts, listenOnLoopback } from './loopback.ts'

export const REPORTS_PATH = '/sandbox/reports'

export interface ReportService {
  url: string
  did: string
  /** Oldest first. */
  reports: JsonObject[]
  stop(): Promise<void>
}

const issuerOf = (authorization = ''): unknown =>
  objectOf(JSON.parse(Buffer.from(authorization.split('.')[1] ?? '', 'base64url').toString())).iss

export async function startReportService(): Promise<ReportService> {
  const reports: JsonObject[] = []
  const server = createServer((request, response) => {
    const keep = async () => {
      const reportedBy = issuerOf(request.headers.authorization)
      const report = {
        ...objectOf(await json(request)),
        id: reports.length,
        reportedBy,
        createdAt: new Date().toISOString(),
      }
      reports.push(report)
      response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(report))
    }
    keep().catch((error: unknown) => response.writeHead(400).end(String(error)))
  })
  const port = await findFreePorts(1)
  await listenOnLoopback(port, server)
  return {
    url: `http://localhost:${port}`,
    did: `did:web:localhost%3A${port}`,
    reports,
    stop: () => closeServer(server),
  }
}
