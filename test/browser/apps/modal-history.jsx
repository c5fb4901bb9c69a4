// A modal whose history is not only the router's: it has a frame, plain anchors and many entries.
import { int, Link, Outlet, Router, text, useModal, useNavigate, useParamState } from 'pathpair'
import { createRoot } from 'react-dom/client'

function Feed() {
  const [{ q = '' }, setParams] = useParamState('feed', { replace: true })
  return (
    <>
      <h1>Feed</h1>
      <p id="filter">{q}</p>
      <button onClick={() => setParams({ q: 'hat' })}>filter</button>{' '}
      <Link to="clip" params={{ n: 1 }} modal>
        open
      </Link>{' '}
      <Link to="clip" params={{ n: 1 }}>
        full
      </Link>
    </>
  )
}

function Clip() {
  const [{ n }, setParams] = useParamState('clip')
  const modal = useModal()
  const navigate = useNavigate()
  function save() {
    modal.close()
    navigate('item')
  }
  return (
    <>
      <h1>Clip {n}</h1>
      <iframe title="Player" src="/outside.html" />
      <button id="next" onClick={() => setParams({ n: n + 1 })}>
        next
      </button>
      <button onClick={save}>save</button>
      <button onClick={() => navigate.back('feed')}>back</button>
      <a href="#notes">anchor</a> <span id="notes" />
    </>
  )
}

function Modals() {
  const modal = useModal()
  return (
    modal && (
      <div role="dialog">
        {modal.element}
        <button onClick={modal.close}>close</button>
      </div>
    )
  )
}

const routes = {
  feed: { path: '/', query: { q: text }, component: Feed },
  clip: { path: '/clip/:n', constraints: { n: int }, component: Clip },
  item: { path: '/item', component: () => <h1>Item</h1> },
}
createRoot(document.getElementById('root')).render(
  <Router routes={routes}>
    <Outlet />
    <Modals />
  </Router>,
)
