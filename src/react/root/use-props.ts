import { startTransition, useInsertionEffect, useMemo, useRef, useState } from 'react'
import {
  propsOf,
  thenable,
  unloaded,
  type Engine,
  type GivenProps,
  type Opening,
  type Pages,
} from '../../navigation/index.js'
import { useBeforePaint } from '../effects.js'
import { useWatched } from '../watch.js'

/** A router that Suspense has hidden does not render, so a refused navigation waits no longer than this. */
const MAX_RENDER_WAIT_MS = 500

/** A navigation that was refused, and waits to see whether React's next render brings a new `context`. */
interface Waiter {
  /** Cleared once that render has happened. */
  navigation?: Opening | undefined
  readonly resume: () => void
}

/**
 * Hands `<Router>`'s props to the router. If they bring a new `contextKey`, it gives pages with no data to render
 * instead, so that not even this render shows what was loaded under the old one.
 * `deferred` are the pages being rendered under transitions.
 */
export function useProps(engine: Engine, given: GivenProps, deferred?: Pages): Pages | undefined {
  const props = propsOf(engine)
  const [waiter, setWaiter] = useState<Waiter>()
  const table = props.tableFor(given)
  const outdated = useWatched(engine, () => {
    const pages = deferred ?? engine.state.pages
    return props.suits(pages, given) ? undefined : pages
  })

  function afterRender(navigation: Opening): PromiseLike<void> {
    return thenable((callback) => {
      let timer: ReturnType<typeof setTimeout> | undefined = setTimeout(resume, MAX_RENDER_WAIT_MS)
      function resume(): void {
        if (!timer) return
        timer = void clearTimeout(timer)
        callback()
      }
      // A transition is rendered after all else that is due, and together with the app's own transitions and actions.
      startTransition(() => setWaiter({ navigation, resume }))
    })
  }

  const taken = useRef<{ readonly engine: Engine; readonly key: unknown }>(undefined)
  // An insertion effect runs earliest, so a child that navigates in its own effect already has the new `context`.
  useInsertionEffect(() => {
    const { contextKey: key } = given
    const isKeyed = 'contextKey' in given
    const isOldKey = taken.current?.engine === engine && Object.is(taken.current.key, key)
    taken.current = { engine, key }
    // Another `<Router>` for the same router has brought a newer key, which this one must not undo.
    if (isKeyed && isOldKey && !Object.is(key, engine.state.user.key)) return undefined
    props.take(given, table)
    if (!isKeyed && !('context' in given)) return undefined
    const { hooks } = engine
    Object.assign(hooks, { afterRender })
    return () => void (hooks.afterRender === afterRender && Object.assign(hooks, { afterRender: undefined }))
  })
  useBeforePaint(() => {
    // Even after `MAX_RENDER_WAIT_MS`, as during a long action, this render may bring the `contextKey` that lets the
    // refused navigation start again.
    props.follow(waiter?.navigation)
    if (waiter) Object.assign(waiter, { navigation: undefined }).resume()
  })
  const key = 'contextKey' in given || given.routes ? given.contextKey : engine.state.user.key
  return useMemo(
    () =>
      outdated &&
      unloaded({ table: table ?? engine.table, modules: engine.modules, user: { key } }, outdated),
    [engine, outdated, key, table],
  )
}
