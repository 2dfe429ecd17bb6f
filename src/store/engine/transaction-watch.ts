// A transaction keeps every other from its tables until it ends, and only the page that began it can end it.
import { SECOND } from '../../lib/time/instants.ts'

const STALLED_AFTER = 6 * SECOND

/**
 * Watches all of this page's IndexedDB work, its libraries' too. `onStall` hears again and again while some is
 * waiting and none has ended for a long time, and then that some has.
 */
export function watchTransactions(onStall: (isStalled: boolean) => void): void {
  const waiting = new Set<IDBTransaction | IDBOpenDBRequest>()
  let timer: ReturnType<typeof setInterval> | undefined
  let hasLeft = false

  function noteProgress(): void {
    clearInterval(timer)
    timer = waiting.size ? setInterval(() => onStall(true), STALLED_AFTER) : undefined
    onStall(false)
  }

  function watch<Work extends IDBTransaction | IDBOpenDBRequest>(work: Work, endings: string[]): Work {
    waiting.add(work)
    if (!timer) noteProgress()
    for (const ending of endings) work.addEventListener(ending, () => waiting.delete(work) && noteProgress())
    return work
  }

  // oxlint-disable-next-line typescript/unbound-method -- Each is applied to its own object.
  const [transaction, open] = [IDBDatabase.prototype.transaction, IDBFactory.prototype.open]
  IDBDatabase.prototype.transaction = function (...args) {
    if (hasLeft) throw new DOMException('The page has been left', 'AbortError')
    return watch(transaction.apply(this, args), ['complete', 'abort'])
  }
  IDBFactory.prototype.open = function (...args) {
    return watch(open.apply(this, args), ['success', 'error'])
  }

  // Safari freezes a page that is left, for Back, even inside a transaction. The next page would wait for ever.
  addEventListener('pagehide', ({ persisted }) => {
    hasLeft = persisted
    if (!hasLeft) return
    for (const work of waiting) {
      if (work instanceof IDBRequest) giveUp(work)
      else abort(work)
    }
  })
  // Its work was cut short, so it starts afresh.
  addEventListener('pageshow', () => hasLeft && location.reload())
}

/** An upgrade keeps others from opening the store until its page has heard how it ended, or has closed it. */
function giveUp(opening: IDBOpenDBRequest): void {
  abort(opening.transaction)
  if (opening.readyState === 'done' && !opening.error) opening.result.close()
}

function abort(transaction: IDBTransaction | null): void {
  try {
    transaction?.abort()
  } catch (error) {
    // It is committing, which the browser finishes by itself.
    if (!(error instanceof DOMException && error.name === 'InvalidStateError')) throw error
  }
}
