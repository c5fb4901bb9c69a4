#!/usr/bin/env node
import { main } from './main.js'

// A reader such as `head` may close the pipe early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error
})

const code = await main(process.argv.slice(2))
// An app's routes module may have left timers running, so exit as soon as the output is written.
process.stdout.write('', () => process.stderr.write('', () => process.exit(code)))
