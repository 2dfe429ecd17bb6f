// A repository is a Merkle search tree: a node's CID changes only if something under it does. So a device that has kept
// the nodes over its own collections can tell all that changed there from a few new blocks, however long the history
// and whatever else the account has written.
import type { LexValue } from '@atproto/lex-data'
import { lexToJson } from '@atproto/lex-json'
import { CarBufferReader } from '@ipld/car/buffer-reader'
import { decode } from '@ipld/dag-cbor'
import { type JsonObject, objectOf, objectsOf, textOf } from '../../lib/json.ts'
import { withTimeLimit } from '../../lib/time/time-limit.ts'
import { cappedBody, type Params, REQUEST_TIMEOUT, type Service, XrpcError, xrpcUrl } from '../xrpc.ts'

const MAX_BYTES = 4 * 2 ** 20
/** So that a request's address stays under 4 kB. */
const BLOCKS_PER_REQUEST = 60
const MAX_DEPTH = 64

/** Its entries are in order, and lie between its subtrees, of which there is one more. */
interface TreeNode {
  entries: [path: string, cid: string][]
  subtrees: (string | null)[]
}

/** The nodes over some collections, by CID. */
export interface RepoTree {
  rev: string
  root: string
  nodes: Record<string, TreeNode>
}

/** The PDS cannot give the changes, or they are too many. Listing the collections still works. */
export class NoTreeError extends Error {
  override readonly name = 'NoTreeError'
}

/** Blocks of one repository, fetched as they are needed. */
class Blocks {
  readonly #bytes = new Map<string, Uint8Array>()
  readonly #pds: Service
  readonly #did: string

  constructor(pds: Service, did: string) {
    this.#pds = pds
    this.#did = did
  }

  /** Gives the root that the reply names, if any. */
  fetch(method: string, params: Params): Promise<string> {
    const url = xrpcUrl(this.#pds.origin, `com.atproto.sync.${method}`, { did: this.#did, ...params })
    return withTimeLimit(REQUEST_TIMEOUT, async (signal) => this.#keep(method, await this.#pds.fetch(url, { signal })))
  }

  async #keep(method: string, response: Response): Promise<string> {
    if (response.status === 429) throw new XrpcError(429)
    if (!response.ok) throw new NoTreeError(`${method} gave ${response.status}`)
    try {
      const bytes = await new Response(cappedBody(response, MAX_BYTES)).arrayBuffer()
      const car = CarBufferReader.fromBytes(new Uint8Array(bytes))
      for (const block of car.blocks()) this.#bytes.set(String(block.cid), block.bytes)
      return String(car.getRoots()[0])
    } catch (cause) {
      throw new NoTreeError(`The reply to ${method} could not be read`, { cause })
    }
  }

  async fetchMissing(cids: string[]): Promise<void> {
    const missing = cids.filter((cid) => !this.#bytes.has(cid))
    for (let start = 0; start < missing.length; start += BLOCKS_PER_REQUEST)
      await this.fetch('getBlocks', { cids: missing.slice(start, start + BLOCKS_PER_REQUEST) })
  }

  read(cid: string): JsonObject | undefined {
    const bytes = this.#bytes.get(cid)
    return bytes && objectOf(lexToJson(decode<LexValue>(bytes)))
  }
}

const linkIn = (value: unknown): string | null => textOf(objectOf(value).$link) ?? null

/** Each key is written as the length that it shares with the one before, and the rest. */
function readNode(block: JsonObject | undefined): TreeNode {
  // An empty node would mean that its records have been deleted.
  if (!Array.isArray(block?.e)) throw new NoTreeError('A node of the tree is missing')
  const node: TreeNode = { entries: [], subtrees: [linkIn(block.l)] }
  for (const { p, k, v, t } of objectsOf(block.e)) {
    const shared = node.entries.at(-1)?.[0].slice(0, Number(p)) ?? ''
    node.entries.push([shared + atob(String(objectOf(k).$bytes)), linkIn(v) ?? ''])
    node.subtrees.push(linkIn(t))
  }
  return node
}

/** Those of a node's subtrees that can hold records of the collections. The node's own keys lie between two bounds. */
function subtreesOver(collections: readonly string[], { entries, subtrees }: TreeNode, low: string, high: string) {
  return subtrees.flatMap((cid, i) => {
    const [after, before] = [entries[i - 1]?.[0] ?? low, entries[i]?.[0] ?? high]
    const overlaps = collections.some((nsid) => after < `${nsid}0` && `${nsid}/` < before)
    return cid && overlaps ? { cid, low: after, high: before } : []
  })
}

/** The tree as it is now, going on from the one last read, and those records that came with the changes. */
export async function readTree(
  pds: Service,
  did: string,
  collections: readonly string[],
  rev: string,
  known?: RepoTree,
) {
  const blocks = new Blocks(pds, did)
  const tree: RepoTree = { rev, root: known?.root ?? '', nodes: {} }
  if (known?.rev !== rev) {
    const head = await blocks.fetch('getRepo', { since: known?.rev ?? rev })
    await blocks.fetchMissing([head])
    const commit = blocks.read(head)
    Object.assign(tree, { rev: textOf(commit?.rev) ?? rev, root: linkIn(commit?.data) ?? '' })
  }
  const records: { uri: string; cid: string }[] = []
  let level = [{ cid: tree.root, low: '', high: '\uffff' }]
  for (let depth = 0; level.length; depth++) {
    if (depth > MAX_DEPTH) throw new NoTreeError('The tree has no end')
    await blocks.fetchMissing(level.map(({ cid }) => cid).filter((cid) => !known?.nodes[cid]))
    level = level.flatMap(({ cid, low, high }) => {
      const node = (tree.nodes[cid] = known?.nodes[cid] ?? readNode(blocks.read(cid)))
      const ours = node.entries.filter(([path]) => collections.includes(path.split('/')[0] ?? ''))
      records.push(...ours.map(([path, record]) => ({ uri: `at://${did}/${path}`, cid: record })))
      return subtreesOver(collections, node, low, high)
    })
  }
  return { tree, records, valueOf: (cid: string) => blocks.read(cid) }
}
