import { createRoot } from 'react-dom/client'
import { makeRoutes, makeVisits } from '../workload.js'

export const routes = makeRoutes(100)
export const visits = makeVisits(routes, 1000)

export const modules = Array.from({ length: 10 }, (_, n) => `m${n}`)
/** For `/m7[/:controller[/:action]]` with pairs. Every other link leaves the controller and action to their defaults. */
export const wildcardVisits = visits.map((_, id) => ({
  module: modules[(id >> 1) % modules.length],
  path: id % 2 ? { controller: ['customer', 'invoice', 'report'][id % 3], action: 'edit' } : {},
  pairs: { id, tab: `tab${id}` },
}))

export const Page = ({ id }) => <h1>page {id}</h1>

/** Resolves once `isDone` holds and the page is laid out, so that no router gains by putting layout off. */
function until(isDone) {
  return new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!isDone()) return
      observer.disconnect()
      resolve(document.body.offsetHeight)
    })
    observer.observe(document.body, { subtree: true, childList: true, attributes: true, characterData: true })
  })
}

function check(condition, message) {
  if (!condition) throw new Error(message)
}

/**
 * `createApp` makes the router and returns its element. `active` is the selector of an active link, and `urls` are
 * where the links should lead.
 */
export function expose(createApp, active, urls = visits.map(({ url }) => url)) {
  const heading = () => document.querySelector('h1')?.textContent
  const rest = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 20)))

  window.measure = async (clicks) => {
    history.replaceState(null, '', urls[0])
    dispatchEvent(new PopStateEvent('popstate'))
    const mounted = until(() => heading() === 'page 0' && document.links.length === visits.length)
    let start = performance.now()
    createRoot(document.getElementById('root')).render(createApp())
    await mounted
    const mount = performance.now() - start
    const links = [...document.links]
    check(
      links.every((link, n) => link.pathname + link.search === urls[n]),
      'a link has the wrong href',
    )

    const times = []
    for (let click = 1; click <= 2 * clicks; click++) {
      const n = (click * 37) % visits.length
      // A mouse or the keyboard gives a link the focus before its click. A script's click does not.
      if (click > clicks) links[n].focus({ preventScroll: true })
      await rest()
      const shown = until(() => heading() === `page ${n}` && links[n].matches(active))
      start = performance.now()
      links[n].click()
      await shown
      times.push(performance.now() - start)
      await rest()
      check(
        location.pathname + location.search === urls[n] && document.querySelectorAll(active).length === 1,
        'the address or the active link is wrong',
      )
    }
    return { mount, clicks: times.slice(0, clicks), focused: times.slice(clicks) }
  }
}
