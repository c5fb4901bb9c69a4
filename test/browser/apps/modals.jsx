// Photos that open over their feed, in a native dialog or Radix's. Tests set `window.settings` before it loads.
import * as Radix from '@radix-ui/react-dialog'
import {
  int,
  Link,
  notFound,
  Outlet,
  redirect,
  Router,
  useBlocker,
  useLoaderData,
  useModal,
  useRouteParams,
} from 'pathpair'
import { StrictMode, useEffect, useRef, useState } from 'react'
import { createRoot } from 'react-dom/client'
import { request } from './parts/server.js'

const { dialog, transitions } = window.settings ?? {}

function NativeDialog({ onClose, children }) {
  const element = useRef(null)
  useEffect(() => element.current.showModal(), [])
  return (
    <dialog
      ref={element}
      onCancel={(event) => {
        event.preventDefault()
        onClose()
      }}
      onClose={(event) => event.currentTarget.showModal()}
    >
      {children}
    </dialog>
  )
}

function RadixDialog({ onClose, children }) {
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay style={{ position: 'fixed', inset: 0 }} />
        <Radix.Content aria-describedby={undefined} style={{ position: 'fixed', inset: '30%' }}>
          <Radix.Title>Photo</Radix.Title>
          {children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  )
}

/** Stays mounted, and keeps the last element while Radix fades it out. */
function FadingModals() {
  const modal = useModal()
  const [element, setElement] = useState(null)
  if (modal && modal.element !== element) setElement(modal.element)
  const animation = `${modal ? 'appear' : 'vanish'} 150ms`
  return (
    <Radix.Root open={!!modal} onOpenChange={() => modal?.close()}>
      <style>{'@keyframes appear { from { opacity: 0 } } @keyframes vanish { to { opacity: 0 } }'}</style>
      <Radix.Portal>
        <Radix.Content aria-describedby={undefined} style={{ position: 'fixed', inset: '30%', animation }}>
          <Radix.Title>Photo</Radix.Title>
          {element}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  )
}

function Modals() {
  const modal = useModal()
  const Dialog = dialog === 'radix' ? RadixDialog : NativeDialog
  return modal && <Dialog onClose={modal.close}>{modal.element}</Dialog>
}

function Feed() {
  return (
    <main style={{ height: 4000 }}>
      <h1>{useLoaderData('feed')}</h1>
      <input id="note" />
      <p style={{ marginTop: 700 }}>
        {Object.entries({ open: 1, secret: 13, missing: 404 }).map(([label, id]) => (
          <Link key={id} to="photo" params={{ id }} modal style={{ display: 'block', width: 100 }}>
            {label}
          </Link>
        ))}
      </p>
    </main>
  )
}

function Photo() {
  const { id } = useRouteParams('photo')
  const modal = useModal()
  const [caption, setCaption] = useState('')
  const { blocked, proceed, stay } = useBlocker(caption !== '')
  return (
    <>
      <h1>{useLoaderData('photo')}</h1>
      <input id="caption" value={caption} onChange={(event) => setCaption(event.target.value)} />
      <Link params={{ id: id + 1 }} modal>
        next
      </Link>{' '}
      <Link modal={false}>full page</Link>{' '}
      {modal && (
        <button id="close" onClick={modal.close}>
          close
        </button>
      )}
      {blocked && <button onClick={stay}>stay</button>}
      {blocked && <button onClick={proceed}>proceed</button>}
    </>
  )
}

const routes = {
  feed: { path: '/', title: 'The feed', loader: () => request('Feed'), component: Feed },
  login: { path: '/login', component: () => <h1>Login</h1> },
  photo: {
    path: '/photo/:id',
    constraints: { id: int },
    async guard({ params }) {
      await request('guard')
      if (params.id === 13) throw redirect('login')
    },
    loader: ({ params }) => (params.id === 404 ? Promise.reject(notFound()) : request(`Photo ${params.id}`)),
    title: ({ id }) => `Title ${id}`,
    component: Photo,
  },
}

createRoot(document.getElementById('root')).render(
  <StrictMode>
    <Router routes={routes} transitions={transitions}>
      <Outlet />
      {dialog === 'fading' ? <FadingModals /> : <Modals />}
    </Router>
  </StrictMode>,
)
