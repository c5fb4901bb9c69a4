// A React Router app with one page that has moved. The recipe imports it as ./pages.
import * as pathpair from 'pathpair'
import {
  Link,
  Navigate,
  Outlet,
  Route,
  Routes,
  useLocation,
  useNavigate,
  useParams,
  useSearchParams,
} from 'react-router'

export const User = () => (
  <>
    <h1>Moved user</h1>
    <pathpair.Link url="/orders/2">Order 2</pathpair.Link>
  </>
)

function Order() {
  const [query, setQuery] = useSearchParams()
  const navigate = useNavigate()
  return (
    <>
      <h1>
        Order {useParams().id} {query.get('tab')} {useLocation().state?.note}
      </h1>
      <button onClick={() => setQuery({ tab: 'items' })}>Items</button>
      <button onClick={() => navigate(-1)}>Back</button>
      <Link to="/users/7">User 7</Link>
    </>
  )
}

export const OldRoutes = () => (
  <Routes>
    <Route
      element={
        <>
          <input />
          <Outlet />
        </>
      }
    >
      <Route
        index
        element={
          <>
            <h1>Home</h1>
            <Link to="orders/1" state={{ note: 'new' }}>
              Order 1
            </Link>
          </>
        }
      />
      <Route path="orders/:id" element={<Order />} />
      <Route path="latest" element={<Navigate to="/orders/9" replace />} />
    </Route>
  </Routes>
)
