import type { Rolldown } from 'vite'

/** Libraries that nearly every screen loads anyway. */
const EVERYDAY =
  /node_modules\/(react|react-dom|react-router|react-i18next|i18next|dexie|lucide-react|p-limit|multiformats|@tanstack|@atcute|@atproto\/(syntax|lex-\w+))\//

function needsNoOtherLibrary(id: string, graph: Rolldown.ChunkingContext): boolean {
  const reached = new Set([id])
  for (const each of reached) {
    if (EVERYDAY.test(each)) continue
    if (each.includes('node_modules/')) return false
    for (const imported of graph.getModuleInfo(each)?.importedIds ?? []) reached.add(imported)
  }
  return true
}

/**
 * Left alone, the bundler makes a file for each set of screens that share some code: a hundred of under 2 kB, each a
 * request to open a screen and another to install. The small shared code goes in one instead.
 */
export const codeSplitting: Rolldown.CodeSplittingOptions = {
  groups: [
    { name: 'launch', tags: ['$initial'] },
    {
      name: (id, graph) => (needsNoOtherLibrary(id, graph) ? 'shared' : null),
      debugName: 'shared',
      minShareCount: 2,
    },
  ],
}
