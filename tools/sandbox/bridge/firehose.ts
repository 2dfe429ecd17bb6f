import { lexToJson } from '@atproto/lex-json'
import { com } from '@atproto/pds'
import { parseCommitUnauthenticated } from '@atproto/sync'
import { Subscription } from '@atproto/xrpc-server'
import type { EventLog, RepoEvent } from './event-log.ts'

const { subscribeRepos } = com.atproto.sync

type Message = Extract<com.atproto.sync.subscribeRepos.$Message, { seq: number }>

/** Copies a PDS's firehose into the log, from where the log ends, until `signal` aborts. */
export async function followFirehose(pdsUrl: string, log: EventLog, signal: AbortSignal): Promise<void> {
  const messages = new Subscription({
    service: pdsUrl.replace(/^http/, 'ws'),
    method: subscribeRepos.$lxm,
    signal,
    getParams: () => ({ cursor: log.firehoseSeq }),
    validate: (value) => subscribeRepos.$message.parse(value),
  })
  try {
    for await (const message of messages) {
      if ('seq' in message)
        log.append({ firehoseSeq: message.seq, time: message.time, events: await toEvents(message) })
    }
  } catch (error) {
    if (!signal.aborted) throw error
  }
}

async function toEvents(message: Message): Promise<RepoEvent[]> {
  const { seq, time } = message
  if (subscribeRepos.commit.$isTypeOf(message)) {
    return (await parseCommitUnauthenticated(message)).map((write) => {
      const { did, rev, event: operation, collection, rkey } = write
      const content = write.event === 'delete' ? {} : { cid: write.cid.toString(), record: lexToJson(write.record) }
      return { did, kind: 'commit', commit: { rev, operation, collection, rkey, ...content } }
    })
  }
  if (subscribeRepos.identity.$isTypeOf(message)) {
    const { did, handle } = message
    return [{ did, kind: 'identity', identity: { did, handle, seq, time } }]
  }
  if (subscribeRepos.account.$isTypeOf(message)) {
    const { did, active, status } = message
    return [{ did, kind: 'account', account: { did, active, status, seq, time } }]
  }
  if (subscribeRepos.sync.$isTypeOf(message)) {
    const { did, rev, blocks } = message
    return [{ did, kind: 'sync', sync: { did, rev, blocks: lexToJson(blocks), seq, time } }]
  }
  return []
}
