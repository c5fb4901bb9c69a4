import { eventually } from '../support/scenario.js'

/** Runs in the page. The address, the focus, the scroll position, and the text or value of each element with an id. */
function readView() {
  const parts = [...document.querySelectorAll('#root [id], [role=dialog] [id]')]
  const focused = document.activeElement
  return {
    ...Object.fromEntries(parts.map((part) => [part.id, part.value ?? part.textContent])),
    url: decodeURI(location.pathname + location.search),
    title: document.title,
    headings: [...document.querySelectorAll('h1')]
      .filter((heading) => heading.getClientRects().length)
      .map((heading) => heading.textContent),
    focus: focused === document.body ? null : focused.id || focused.textContent,
    caret: focused.selectionStart,
    scroll: Math.round(scrollY),
  }
}

/** Opens an app that loads its data from `apps/parts/server.js`, and gives the means to drive it. */
export async function openSlowApp(page, path, settings = {}) {
  await page.addInitScript((value) => (window.settings = value), settings)
  await page.goto(path)
  await page.waitFor('#root h1')
  return {
    /** Keeps back the answers to the requests that match. */
    hold: (pattern) => page.evaluate((source) => window.server.hold(source), pattern),
    release: () => page.evaluate(() => window.server.release()),
    requests: (start) =>
      page.evaluate((text) => window.server.requests.filter((each) => each.startsWith(text)), start),
    /** As the visitor would, whose wheel ends any restoring of a position. */
    async scrollTo(top) {
      // Firefox brings the caret into view a frame after a key, and would undo an earlier scroll.
      await page.frames(2)
      await page.evaluate((y) => {
        document.body.dispatchEvent(new WheelEvent('wheel', { bubbles: true }))
        scrollTo(0, y)
      }, top)
    },
    /** Waits until the view has these members. */
    expectView: (wanted) => eventually(page, readView).toMatchObject(wanted),
  }
}
