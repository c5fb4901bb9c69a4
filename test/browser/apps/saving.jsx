// Forms over a backend that the test can slow down or cut off.
import {
  createRouter,
  invalid,
  Link,
  Outlet,
  redirect,
  Router,
  useAction,
  useLoaderData,
  useModal,
  useNavigation,
} from 'pathpair'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'

const server = (window.server = { names: { 1: 'Acorn', 2: 'Birch' }, writes: 0, isDown: false })
const sleep = (ms) => new Promise((done) => setTimeout(done, ms))

async function loader({ params: { id } }) {
  await sleep(20)
  if (server.isDown) throw new Error('offline')
  return { id, name: server.names[id] }
}

function Edit() {
  const { id, name } = useLoaderData('edit')
  const modal = useModal()
  const [save, { problems, pending }] = useAction(async (form) => {
    server.writes++
    await server.answer
    if (form.get('name').endsWith('!')) return invalid('No shouting')
    server.names[id] = form.get('name')
  })
  return (
    <form action={save} aria-busy={pending}>
      <h1>Customer {name}</h1>
      <input name="name" defaultValue={name} />
      <button>Save</button>
      <Link to="edit" params={{ id: 2 }} modal={!!modal}>
        Next
      </Link>
      {problems && <p>{problems}</p>}
    </form>
  )
}

function Order() {
  const [send] = useAction(() => redirect('receipt'))
  return (
    <form onSubmit={send}>
      <button>Send</button>
      <Link params={{ tab: 'notes' }}>Notes</Link>
    </form>
  )
}

function Frame() {
  const modal = useModal()
  const { reloadError } = useNavigation()
  return (
    <>
      <Outlet />
      {modal && <div role="dialog">{modal.element}</div>}
      {!!reloadError && <p>Out of date</p>}
    </>
  )
}

const routes = {
  home: {
    path: '/',
    component: () => (
      <Link to="edit" params={{ id: 1 }} modal>
        Open
      </Link>
    ),
  },
  edit: { path: '/edit/*', loader, component: Edit },
  order: { path: '/order/*', component: Order },
  receipt: {
    path: '/receipt',
    loader: () => new Promise((done) => (window.release = done)),
    component: () => <h1>Receipt</h1>,
  },
}
window.router = createRouter({ routes, onError() {} })
createRoot(document.getElementById('root')).render(
  <StrictMode>
    <Router router={window.router}>
      <Frame />
    </Router>
  </StrictMode>,
)
