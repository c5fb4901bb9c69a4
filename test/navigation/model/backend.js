import { notFound, redirect } from 'pathpair'

/**
 * Guards and loaders that log their calls. Each call takes the next of `fates`, which says how it ends, and whether
 * at once, in a promise, or when the test releases it. A loader's data is its call's place in the log.
 */
export function createBackend(fates) {
  const calls = []

  function end(call) {
    call.endedAt = Date.now()
    call.wasAborted = call.signal.aborted
    if (call.outcome === 'ok') return call.kind === 'loader' ? call.id : undefined
    // A guard that forgets to throw must fail too.
    if (call.outcome === 'error' && call.kind === 'guard' && call.id % 2)
      return (call.returned = String(call.id))
    if (call.outcome === 'not-found') throw notFound()
    if (call.outcome === 'redirect') throw redirect('login')
    throw (call.error = new Error(String(call.id)))
  }

  function hold(call) {
    return new Promise((resolve, reject) => {
      call.release = () => {
        call.release = undefined
        resolve(Promise.resolve(call).then(end))
      }
      // As `fetch` does. The others bring their answer regardless.
      if (call.timing === 'abortable')
        call.signal.addEventListener('abort', () => {
          call.release = undefined
          reject(call.signal.reason)
        })
    })
  }

  const work =
    (kind, name, { readsLocation, readsParent, readsTheme, owner } = {}) =>
    (args) => {
      const { params, signal, isPreload } = args
      // All read the user, and one loader the theme.
      const context = { user: args.context.user, ...(readsTheme && { theme: args.context.theme }) }
      const id = calls.length
      const call = { id, kind, name, params, context, signal, isPreload, owner, ...fates[id % fates.length] }
      if (readsLocation) call.url = urlOf(args.location)
      if (readsParent)
        args.parent().then(
          (data) => (call.parentData = data),
          () => {},
        )
      calls.push(call)
      if (call.timing === 'now') return end(call)
      return call.timing === 'soon' ? Promise.resolve(call).then(end) : hold(call)
    }

  return { calls, work, held: () => calls.filter((call) => call.release) }
}

export const urlOf = ({ pathname, search, hash }) => pathname + search + hash
