import { inject, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../support/chromium.js'
import { findEngine } from '../support/engines/installed.js'
import { eventually } from '../support/scenario.js'
import { serveApp } from '../support/site.js'

const readField = () => {
  const { value, selectionStart } = document.getElementById('q')
  return [value, selectionStart, document.getElementById('data').textContent]
}

// Only Chromium's DevTools protocol can play an input method.
test.runIf(inject('engine') === 'chromium' && findEngine('chromium'))(
  'an input method composes in the middle of a field that is kept in the URL',
  async () => {
    const site = await serveApp(inject('builds').apps, 'url-state')
    onTestFinished(site.close)
    const browser = await launchBrowser()
    onTestFinished(() => browser.close())

    for (const settings of [{}, { transitions: true }, { debounce: 20 }]) {
      const page = await browser.newPage()
      const devtools = await page.context().newCDPSession(page)
      const expectTyped = (text) =>
        eventually(page, readField).toEqual([`a${text}b`, 1 + text.length, `results a${text}b 1`])
      await page.addInitScript((value) => (window.settings = value), settings)
      await page.goto(`${site.origin}/search?q=ab`)
      await page.click('#q')
      await page.keyboard.press('ArrowLeft')
      // Each step reaches the loader while the composition is open. A write to the field would end it.
      for (const text of ['n', 'に', 'にh', 'にほ', 'にほん']) {
        const end = text.length
        await devtools.send('Input.imeSetComposition', { text, selectionStart: end, selectionEnd: end })
        await expectTyped(text)
      }
      await devtools.send('Input.insertText', { text: '日本' })
      await expectTyped('日本')
    }
  },
)
