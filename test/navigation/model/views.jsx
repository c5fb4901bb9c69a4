import {
  Link,
  Outlet,
  useAction,
  useBlocker,
  useLoaderData,
  useLocation,
  useModal,
  useNavigation,
  useOutlet,
  useParamState,
  usePendingActions,
  useRouteParams,
} from 'pathpair'
import React, { createContext, memo, useContext, useEffect, useState } from 'react'
import { urlOf } from './backend.js'
import { ownParams } from './places.js'

export const User = createContext()

/** What the app takes a tree for: 'page', 'modal', or 'left' while it keeps one for an exit animation. */
const Layer = createContext()

export function createView(name, app) {
  return function View() {
    const params = ownParams(name, useRouteParams(name))
    const view = { name, params, data: useLoaderData(name), user: useContext(User) }
    const record = `${name} ${ownParams(name, { ...useRouteParams(name), q: '' })}`
    const work = (form) => new Promise((end) => app.startWrite(form, end))
    const [save, action] = useAction(work, {
      get reload() {
        return app.reloadOption
      },
    })
    const [hook] = useState({})
    app.renders.push({ ...view, record, action, isAborted: !!app.calls[view.data]?.signal.aborted })
    useBlocker(useContext(Layer) === 'left')
    return (
      <section data-view={JSON.stringify(view)} data-url={urlOf(useLocation())}>
        {name === 'org' ? <Outlet /> : <Link hash="end" />}
        <output
          data-failure={action.error?.message ?? action.problems}
          onClick={({ currentTarget: element }) =>
            app.submit(save, { hook, element, record, user: view.user })
          }
        />
        {name === 'org/list' && <Search debounce={app.debounce} />}
      </section>
    )
  }
}

function Search({ debounce }) {
  const [{ q = '' }, set] = useParamState('org/list', { debounce })
  return <input value={q} onChange={(event) => set({ q: event.target.value })} />
}

export const Stop = ({ kind, ...props }) => (
  <button data-stop={kind} data-url={urlOf(useLocation())} {...props} />
)

export const PendingWrites = () => <footer>{usePendingActions().map((form) => `${form.get('id')} `)}</footer>

export const ReloadError = () => <aside>{useNavigation().reloadError?.message}</aside>

function Tree({ layer, children }) {
  return (
    <Layer.Provider value={layer}>
      <div data-layer={layer}>{children}</div>
    </Layer.Provider>
  )
}

/** The element before `element`, until `exits` changes. Elements with one key are one tree. */
function useLeaving(element, exits) {
  const [seen, setSeen] = useState({ element, exits })
  if (seen.element === element && seen.exits === exits) return seen.leaving
  const isNew = !element !== !seen.element || element?.key !== seen.element?.key
  const leaving = isNew ? seen.element : seen.exits === exits ? seen.leaving : undefined
  setSeen({ element, exits, leaving })
  return leaving
}

export const PlainPages = () => (
  <Tree layer="page">
    <Outlet />
  </Tree>
)

/** Keeps the page before beside the new one, as an exit animation does. */
export function KeptPages({ exits }) {
  const outlet = useOutlet()
  const leaving = useLeaving(outlet, exits)
  return Object.entries({ left: leaving, page: outlet }).map(
    ([layer, element]) =>
      element && (
        <Tree key={element.key} layer={layer}>
          {element}
        </Tree>
      ),
  )
}

/** A dialog that keeps its content for a while after it has closed. */
export function Modals({ app, exits }) {
  const modal = useModal()
  const leaving = useLeaving(modal?.element, exits)
  Object.assign(app, { close: modal?.close })
  return (modal || leaving) && <Tree layer={modal ? 'modal' : 'left'}>{modal?.element ?? leaving}</Tree>
}

// React 18 has no <Activity>. Unmounting is the nearest that it has.
const { Activity = ({ mode, children }) => mode === 'visible' && children } = React

const Tracker = memo(function Tracker({ app }) {
  const url = urlOf(useLocation())
  useEffect(() => void app.tracked.push(url), [app, url])
})

/** A side panel that can be hidden. It logs each URL that its effect runs for. */
export const Panel = ({ app, isOpen }) => (
  <Activity mode={isOpen ? 'visible' : 'hidden'}>
    <Tracker app={app} />
  </Activity>
)

function readTree(element) {
  const stop = element?.querySelector('[data-stop]')
  return {
    url: element?.querySelector('[data-url]')?.dataset.url,
    views: [...(element?.querySelectorAll('section') ?? [])].map(({ dataset }) => JSON.parse(dataset.view)),
    elements: [...(element?.querySelectorAll('section') ?? [])],
    stop: stop?.dataset.stop,
    message: stop?.textContent,
    link: element?.querySelector('a'),
    save: element?.querySelector('output'),
    field: element?.querySelector('input'),
  }
}

/** What is in the document. `top` is the tree that the address should name. */
export function readScreen() {
  const trees = (layer) => [...document.querySelectorAll(`[data-layer=${layer}]`)].map(readTree)
  const page = { ...(trees('page')[0] ?? readTree()), url: document.querySelector('main').dataset.url }
  const [modal] = trees('modal')
  return {
    page,
    modal,
    top: modal ?? page,
    left: trees('left'),
    pendingWrites: document.querySelector('footer').textContent.match(/\d+/g)?.map(Number) ?? [],
    reloadError: document.querySelector('aside').textContent,
    isAsking: !!document.querySelector('dialog'),
  }
}
