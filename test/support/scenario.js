import { existsSync } from 'node:fs'
import { afterAll, beforeAll, expect, inject, test } from 'vitest'
import { findEngine } from './engines/installed.js'
import { createPage, PATIENCE } from './page.js'
import { serveApp } from './site.js'

const VIEWPORT = { width: 1200, height: 800 }

let browser

async function launch(engine) {
  const driver = await (engine === 'webkit'
    ? import('./engines/webkit.js')
    : import('./engines/puppeteer.js'))
  return driver.launch(engine, findEngine(engine), VIEWPORT)
}

/**
 * A `test` that runs in each engine, with a fresh `page` (see page.js) on `test/browser/apps/NAME.jsx`. It fails on
 * any uncaught error in the page. Call it at the top of a file, once for each app that the file uses.
 */
export function scenarios(app) {
  const engine = inject('engine')
  if (!findEngine(engine)) return test.skip
  const folder = inject('builds').apps
  if (!existsSync(`${folder}/assets/${app}.js`)) throw new Error(`There is no test/browser/apps/${app}.jsx.`)
  beforeAll(async () => void (browser ??= await launch(engine)))
  afterAll(async () => {
    await browser?.close()
    browser = undefined
  })

  return test.extend({
    page: async ({ onTestFinished }, provide) => {
      const site = await serveApp(folder, app)
      onTestFinished(site.close)
      const tab = await browser.openTab()
      onTestFinished(tab.close)
      await provide(createPage(engine, tab, site))
      expect(site.errors).toEqual([])
    },
  })
}

/** Polls a function in the page, for use with any matcher. */
export const eventually = (page, read, argument) => expect.poll(() => page.evaluate(read, argument), PATIENCE)
