// Pages that reach the screen late: behind a suspended render, or behind a dialog. Tests set `window.settings`.
import * as Dialog from '@radix-ui/react-dialog'
import { createRouter, Link, Outlet, Router, useModal } from 'pathpair'
import { use, useEffect, useRef } from 'react'
import { createRoot } from 'react-dom/client'

const { transitions, dialog = 'native' } = window.settings

/** Makes the pages that render from now on suspend, until `window.release()`. */
window.hold = () => void (window.held = new Promise((release) => (window.release = release)))

const tall = (name) =>
  function Tall() {
    if (window.held) use(window.held)
    return <h1 style={{ height: window.height ?? 5000 }}>{name}</h1>
  }

/** It locks the page as many dialogs do for iOS, which moves the window to the top. */
function Native({ modal }) {
  const element = useRef(null)
  useEffect(() => {
    const { current } = element
    if (!modal) return undefined
    const top = scrollY
    current.showModal()
    document.body.style.cssText = `position: fixed; top: ${-top}px`
    return () => {
      current.close()
      document.body.style.cssText = ''
      if (location.pathname === '/') scrollTo(0, top)
    }
  }, [modal])
  return <dialog ref={element}>{modal?.element}</dialog>
}

function Radix({ modal }) {
  return (
    <Dialog.Root open={!!modal}>
      <Dialog.Portal>
        <Dialog.Content aria-describedby={undefined} style={{ position: 'fixed', top: 100 }}>
          <Dialog.Title>Dialog</Dialog.Title>
          {modal?.element}
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  )
}

const Hidden = ({ modal }) => (
  <div role="dialog" hidden={!modal} style={{ position: 'fixed', top: 100 }}>
    {modal?.element}
  </div>
)

function Modal() {
  const Kind = { native: Native, Radix, hidden: Hidden }[dialog]
  return <Kind modal={useModal()} />
}

const routes = {
  feed: { path: '/', title: 'Feed', component: tall('The feed') },
  story: { path: '/story', title: 'Story', component: tall('The story') },
  photo: { path: '/photo', title: 'Photo', component: () => <Link to="story">read on</Link> },
}

window.router = createRouter({ routes, pendingComponent: () => <p id="wait">Wait</p> })
createRoot(document.getElementById('root')).render(
  <Router router={window.router} transitions={transitions}>
    <nav>
      <Link to="story">story</Link>
      <Link to="photo" modal>
        photo
      </Link>
    </nav>
    <Outlet />
    <Modal />
  </Router>,
)
