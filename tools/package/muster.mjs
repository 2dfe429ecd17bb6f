#!/usr/bin/env node
// The installed `muster` command. It is built ahead, since Node strips no types under node_modules.
import { fileURLToPath } from 'node:url'
import { stopWithNpm } from '../processes.mjs'
import { runOnRecentNode } from '../recent-node.mjs'

stopWithNpm()
await runOnRecentNode(fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url)), process.argv.slice(2))
