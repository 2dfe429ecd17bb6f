import { compact, objectOf } from './json.ts'

/** What is kept of an error. Its message is left out, since that may name an event, a person or a key. */
export interface ErrorReport {
  /** What the app was doing. */
  task: string
  name: string
  status?: number
  code?: string
  /** The innermost places in the code. */
  frames: string[]
}

const MAX_FRAMES = 4
/** Ordinary life on a phone: work was called off or took too long, or the outbox asks for a sign-in or a permission. */
const EXPECTED = ['AbortError', 'TimeoutError', 'SignInEndedError', 'ScopeMissingError']
/** Browsers have no name for a request that could not be made, only these messages. */
const NO_SIGNAL =
  /^(Failed to fetch|fetch failed|Load failed|NetworkError|error loading dynamically|Importing a module)/

function isExpected(error: unknown): boolean {
  if (!(error instanceof Error)) return false
  const names = [error.name, objectOf(error).code]
  return EXPECTED.some((name) => names.includes(name)) || NO_SIGNAL.test(error.message) || isExpected(error.cause)
}

/** A server chooses its own codes, so only a plain word passes. */
const wordIn = (value: unknown) => (typeof value === 'string' && /^[A-Za-z]{1,40}$/.test(value) ? value : undefined)

function reportOf(task: string, error: unknown): ErrorReport {
  const { name, status, code, stack, message } = objectOf(error)
  const frames = String(stack)
    .replace(String(message), '')
    .match(/[\w.-]+\.[jt]sx?:\d+:\d+/g)
  return compact({
    task,
    name: wordIn(name) ?? typeof error,
    status: typeof status === 'number' ? status : undefined,
    code: wordIn(code),
    frames: frames?.slice(0, MAX_FRAMES) ?? [],
  })
}

let keepReport: ((report: ErrorReport) => void) | undefined

export function onErrorReport(keep: typeof keepReport): void {
  keepReport = keep
}

/** Sends an error that is not expected to the console and the device's log. `task` must be fixed words. */
export function logError(task: string, error: unknown): undefined {
  if (error instanceof AggregateError) for (const each of error.errors) logError(task, each)
  else if (!isExpected(error)) {
    console.error(`Could not ${task}`, error)
    keepReport?.(reportOf(task, error))
  }
}

/** For `catch`, where the work can go on without what failed. */
export const logged = (task: string) => (error: unknown) => logError(task, error)

const failuresOf = async (parts: unknown[]): Promise<unknown[]> =>
  (await Promise.allSettled(parts)).flatMap((result): unknown[] =>
    result.status === 'rejected' ? [result.reason] : [],
  )

/** Lets every part finish, logs those that failed, and gives their number. */
export const countFailures = async (task: string, parts: unknown[]): Promise<number> =>
  (await failuresOf(parts)).map(logged(task)).length

/** Lets every part finish, and then throws if any failed. */
export async function finishAll(parts: unknown[]): Promise<void> {
  const failures = await failuresOf(parts)
  if (failures.length) throw new AggregateError(failures, 'Part of the work failed')
}
