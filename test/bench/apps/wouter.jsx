import { Link, Route, Switch } from 'wouter'
import { expose, Page, routes, visits } from './harness.jsx'

const Current = ({ params }) => <Page id={params.id} />
const className = (isActive) => (isActive ? 'active' : undefined)

export const start = () =>
  expose(
    () => (
      <>
        <Switch>
          {routes.map(({ path }) => (
            <Route key={path} path={path} component={Current} />
          ))}
        </Switch>
        <nav>
          {visits.map(({ url }) => (
            <Link key={url} href={url} className={className}>
              {url}
            </Link>
          ))}
        </nav>
      </>
    ),
    '.active',
  )
