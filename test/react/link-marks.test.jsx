import { act, cleanup } from '@testing-library/react'
import fc from 'fast-check'
import { Link } from 'pathpair'
import { createRef, Suspense, useLayoutEffect, useState } from 'react'
import { expect, test } from 'vitest'
import { mount } from '../support/app.jsx'

const never = new Promise(() => {})
const routes = {
  item: {
    path: '/item/:id',
    children: { edit: { path: 'edit' }, slow: { path: 'slow', loader: () => never } },
  },
}

const target = fc.record({
  to: fc.constantFrom('item', 'item/edit', 'item/slow'),
  id: fc.constantFrom('1', '2'),
})
const settings = fc.record({
  target,
  extra: fc.constantFrom(
    {},
    {},
    {},
    { ref: createRef() },
    { preload: 'intent' },
    { preload: 'viewport' },
    { 'aria-current': 'step' },
    { 'aria-current': undefined },
    { 'data-active': 'own', 'data-pending': false },
  ),
  isSuspended: fc.constantFrom(false, false, false, true),
})
const step = fc.record({ go: target, set: settings }, { requiredKeys: [] })

/** The attributes that a link must have, worked out from the router's public state. */
function wanted({ name, params, pending }, { target: { to, id }, extra }) {
  const isActive = params.id === id && (name === to || to === 'item')
  const isPending = pending?.name === to && pending.params.id === id
  return [
    'aria-current' in extra ? (extra['aria-current'] ?? null) : isActive && name === to ? 'page' : null,
    extra['data-active'] ?? (isActive ? '' : null),
    extra['data-pending']?.toString() ?? (isPending ? '' : null),
  ]
}

const marks = () =>
  ['aria-current', 'data-active', 'data-pending'].map((name) =>
    document.querySelector('a').getAttribute(name),
  )

function Suspends() {
  throw never
}

test('whatever mix of navigations and renders a link goes through, its attributes show its state', () => {
  fc.assert(
    fc.property(settings, fc.array(step, { minLength: 12, maxLength: 12 }), (first, steps) => {
      cleanup()
      let current = { ...first, isSuspended: false }
      const app = {}
      function Menu() {
        const [shown, set] = useState(current)
        const { target: own, extra, isSuspended } = shown
        useLayoutEffect(() => void Object.assign(app, { set, beforePaint: marks() }), [shown])
        return (
          <Suspense>
            <Link to={own.to} params={{ id: own.id }} {...extra} />
            {isSuspended && <Suspends />}
          </Suspense>
        )
      }
      const { router } = mount(routes, '/item/1', { children: <Menu /> })

      for (const { go, set } of steps) {
        app.beforePaint = undefined
        act(() => {
          if (go) router.navigate(go.to, { id: go.id })
          if (set) app.set((current = { ...set }))
        })
        if (current.isSuspended) continue
        expect(marks()).toEqual(wanted(router.state, current))
        expect(app.beforePaint ?? marks()).toEqual(marks())
      }
    }),
    { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 100) },
  )
})
