import { type Identity, UnknownIdentityError } from '../../src/atproto/identity/identity.ts'
import { isRepoGone } from '../../src/atproto/repo/repo.ts'
import { XrpcError } from '../../src/atproto/xrpc.ts'
import { HOUR, MINUTE, SECOND } from '../../src/lib/time/instants.ts'
import { type DueAccount, readDueAccounts, saveHandle, saveStatus, scheduleCheck } from '../catalog/accounts.ts'
import { DatabaseError } from '../catalog/database.ts'
import { clearFailingHost, type FailingHost, readFailingHosts, saveFailingHost } from '../catalog/hosts.ts'
import { UnreachableError } from '../network/guarded-fetch.ts'
import { backoff, requestedWait } from '../scheduling.ts'
import { compareAccount, nextCheckAt, type Progress, REQUESTS_TO_BEGIN, startOfComparison } from './compare-account.ts'
import type { Run } from './run.ts'

/** The DID document, then the handle by DNS and by its website. */
const REQUESTS_TO_IDENTIFY = 3
/** An account that takes more goes on in the next run. */
const USUAL_PAGES = 6
const REQUESTS_PER_ACCOUNT = REQUESTS_TO_IDENTIFY + REQUESTS_TO_BEGIN + USUAL_PAGES
/** With the waits between them, this many failures take about a day. */
const FAILURES_BEFORE_HIDING = 16

const LONGEST_ACCOUNT_WAIT = 6 * HOUR
/** Short, since one account's trouble may be mistaken for its host's. */
const LONGEST_HOST_WAIT = 10 * MINUTE

const STATUS_OF_CODE: Record<string, string> = {
  RepoDeactivated: 'deactivated',
  RepoTakendown: 'takendown',
  RepoSuspended: 'suspended',
}

interface Job {
  account: DueAccount
  progress: Progress
}

const retryTime = (failures: number, longest: number, error?: unknown): number =>
  Date.now() + Math.max(backoff(failures, 2 * SECOND, longest), requestedWait(error))

function postpone(account: DueAccount, error: unknown) {
  console.warn(`${account.did} could not be checked: ${String(error)}`)
  const failures = account.failures + 1
  return scheduleCheck(account, retryTime(failures, LONGEST_ACCOUNT_WAIT, error), failures)
}

/** The claimed handle if it resolves back. While that cannot be told, one that was verified before is kept. */
async function verifiedHandle({ network }: Run, account: DueAccount, { did, claimedHandle }: Identity) {
  if (!claimedHandle) return null
  const held = claimedHandle === account.handle
  const owner = await network.resolveHandle(claimedHandle).catch(() => (held ? did : undefined))
  return owner === did ? claimedHandle : null
}

/** Finds the account's PDS and settles its handle, unless an earlier run did. */
async function identify(run: Run, account: DueAccount): Promise<Job | undefined> {
  if (account.progress) return { account, progress: JSON.parse(account.progress) as Progress }
  if (!run.afford(REQUESTS_TO_IDENTIFY)) return undefined
  let identity: Identity
  try {
    identity = await run.network.resolveDid(account.did)
  } catch (error) {
    const gone = error instanceof UnknownIdentityError && account.failures >= FAILURES_BEFORE_HIDING
    await run.db.batch([...(gone ? [saveStatus(account, account.status ?? 'unknown')] : []), postpone(account, error)])
    return undefined
  }
  const handle = await verifiedHandle(run, account, identity)
  if (handle !== account.handle) await run.db.batch(saveHandle(account, handle))
  return { account, progress: startOfComparison(identity.pds) }
}

/** Whether the host's other accounts would fail in the same way. */
const isHostFault = (error: unknown): boolean =>
  error instanceof XrpcError ? error.status === 429 || error.status > 500 : error instanceof UnreachableError

/** Compares one account, and gives the host's state after it. */
async function visit(run: Run, { account, progress }: Job, host?: FailingHost): Promise<FailingHost | undefined> {
  try {
    await compareAccount(run, account, progress)
  } catch (error) {
    if (error instanceof DatabaseError) throw error
    if (error instanceof XrpcError && isRepoGone(error)) {
      const status = STATUS_OF_CODE[error.code ?? ''] ?? 'deleted'
      await run.db.batch([saveStatus(account, status), scheduleCheck(account, nextCheckAt(run), 0)])
    } else if (isHostFault(error)) {
      const failures = (host?.failures ?? 0) + 1
      const failing = { origin: progress.pds, failures, retryAt: retryTime(failures, LONGEST_HOST_WAIT, error) }
      await run.db.batch([saveFailingHost(failing), postpone(account, error)])
      return failing
    } else await run.db.batch([postpone(account, error)])
  }
  if (host) await run.db.batch([clearFailingHost(host.origin)])
  return undefined
}

/** One request at a time to a host, and none while it is failing. */
async function visitHost(run: Run, jobs: Job[], known: FailingHost | undefined): Promise<void> {
  let host = known
  for (const job of jobs) {
    if (host && host.retryAt > Date.now()) {
      const failures = job.account.failures + 1
      const dueAt = Math.max(host.retryAt, retryTime(failures, LONGEST_ACCOUNT_WAIT))
      await run.db.batch([scheduleCheck(job.account, dueAt, failures)])
    } else host = await visit(run, job, host)
  }
}

/** Compares the accounts that are due with their PDSs, as many as the run can afford. */
export async function checkAccounts(run: Run): Promise<void> {
  const due = await readDueAccounts(run.db, Date.now(), Math.floor(run.requestsLeft / REQUESTS_PER_ACCOUNT))
  const jobs = (await Promise.all(due.map((account) => identify(run, account)))).filter((job) => job !== undefined)
  if (!jobs.length) return
  const byHost = Map.groupBy(jobs, ({ progress }) => progress.pds)
  const failing = await readFailingHosts(run.db, [...byHost.keys()])
  const stateOf = (origin: string) => failing.find((host) => host.origin === origin)
  await Promise.all([...byHost].map(([origin, hostJobs]) => visitHost(run, hostJobs, stateOf(origin))))
}
