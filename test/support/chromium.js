import { chromium } from 'playwright-core'
import { describeMissing, findEngine } from './engines/installed.js'
import { CHROMIUM_OFFLINE } from './engines/offline.js'

/** Chromium under Playwright, for the demo's tests and the benchmark. */
export function launchBrowser(options) {
  const executablePath = findEngine('chromium')
  if (!executablePath) throw new Error(describeMissing('chromium'))
  return chromium.launch({ executablePath, args: CHROMIUM_OFFLINE, ...options })
}
