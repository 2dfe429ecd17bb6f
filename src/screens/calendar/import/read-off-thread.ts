import { type Remote, wrap } from 'comlink'
import type { ReaderApi } from './reader-worker.ts'

/** Has a worker of its own read a calendar. It ends with the reading, which frees the memory that a big file takes. */
export async function readOffThread<Reading>(
  read: (reader: Remote<ReaderApi>) => Reading,
  signal?: AbortSignal,
): Promise<Awaited<Reading>> {
  const worker = new Worker(new URL('./reader-worker.ts', import.meta.url), { type: 'module' })
  signal?.addEventListener('abort', () => worker.terminate())
  const crashed = new Promise<never>((_, reject) => {
    worker.addEventListener('error', () => reject(new Error('The calendar reader stopped')))
  })
  try {
    return await Promise.race([read(wrap<ReaderApi>(worker)), crashed])
  } finally {
    worker.terminate()
  }
}
