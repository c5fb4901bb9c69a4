import { setTimeout as sleep } from 'node:timers/promises'
import { vi } from 'vitest'

/** How long a condition may take to come true. Only a failing test waits that long; `PATIENCE` shortens it. */
export const PATIENCE = { timeout: Number(process.env.PATIENCE ?? 20_000), interval: 25 }

/** WebKit's driver may never answer a call that meets a change of document. After this long it is made again. */
const LOST_CALL_MS = 2000

/** Runs in the page. Results travel as JSON, so that every engine gives the same, with `undefined` kept. */
async function callInPage(code, argument) {
  try {
    const value = await code(argument)
    return JSON.stringify({ value }, (_, each) => (each === undefined ? '(undefined)' : each))
  } catch (error) {
    return JSON.stringify({ error: `${error}\n${error?.stack}` })
  }
}

function revive(value) {
  if (value === '(undefined)') return undefined
  if (value && typeof value === 'object')
    for (const key of Object.keys(value)) value[key] = revive(value[key])
  return value
}

/** Runs in the page. Finds the target, and with `toClick` a point where a click would reach it. */
function locate({ target, toClick }) {
  const element = /^[#.[]/.test(target)
    ? document.querySelector(target)
    : [...document.body.querySelectorAll(':not([aria-live])')].findLast(
        (each) => each.textContent.trim() === target && each.getClientRects().length,
      )
  if (!element) throw new Error(`The page has no "${target}"`)
  if (!toClick) return undefined
  const { left, top, width, height } = element.getClientRects()[0]
  const point = [Math.round(left + width / 2), Math.round(top + height / 2)]
  if (element.contains(document.elementFromPoint(...point))) return point
  element.scrollIntoView({ block: 'nearest', behavior: 'instant' })
  throw new Error(`"${target}" is covered or out of view`)
}

/**
 * What a scenario can do, in any engine. A `target` is an element's whole text, or a selector that starts
 * with `#`, `.` or `[`. Clicks and keys are real input, not dispatched events.
 */
export function createPage(engine, tab, site) {
  async function evaluate(code, argument) {
    const result = await tab.run(`(${callInPage})(${code}, ${JSON.stringify(argument)})`)
    const { value, error } = revive(JSON.parse(result))
    if (error) throw new Error(error)
    return value
  }
  const retry = (code, argument) => vi.waitFor(() => evaluate(code, argument), PATIENCE)

  /** Does something that brings up another document, and waits until that has loaded. */
  async function changeDocument(act) {
    const before = await evaluate(() => window.documentId)
    await act()
    const hasLoaded = (id) =>
      window.documentId && window.documentId !== id && document.readyState === 'complete'
    await vi.waitFor(async () => {
      const lost = sleep(LOST_CALL_MS, false, { ref: false })
      if (!(await Promise.race([evaluate(hasLoaded, before), lost])))
        throw new Error('No other document has loaded')
    }, PATIENCE)
  }

  return {
    engine,
    evaluate,
    changeDocument,
    /** The kinds of the dialogs that were shown and accepted. WebKit does not tell. */
    prompts: tab.prompts,
    /** Runs a function in each document from now on, before the app. */
    addInitScript: (code, argument) => void site.scripts.push([code, argument]),
    /** Answers 404 for the files that match, until it is called with nothing. */
    loseFiles: (pattern) => void (site.missing = pattern),
    goto: (path) => tab.goto(new URL(path, site.origin).href),
    reload: () => changeDocument(() => evaluate(() => void setTimeout(() => location.reload()))),
    /** Back and Forward. Does not wait for the move, which may be blocked. */
    go: (delta) => evaluate((by) => void setTimeout(() => history.go(by)), delta),
    url: () => evaluate(() => location.href),
    waitFor: (target) => retry(locate, { target }),
    /** `modifier` is a key to hold: Control or Shift. */
    click: async (target, modifier) =>
      tab.click(...(await retry(locate, { target, toClick: true })), modifier),
    press: tab.press,
    async type(text) {
      for (const character of text) await tab.press(character)
    },
    /** Lets the page draw some frames, before a check that something has not happened. */
    frames: (count = 5) =>
      evaluate(async (left) => {
        while (left--) await new Promise(requestAnimationFrame)
      }, count),
  }
}
