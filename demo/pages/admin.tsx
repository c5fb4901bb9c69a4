import { Link, notFound, Outlet, useRouteParams } from 'pathpair'
import { Fragment, type ReactElement } from 'react'
import { findProduct, orders } from '../data.js'
import { useLocale } from '../i18n.js'

export function AdminLayout(): ReactElement {
  const { t } = useLocale()
  return (
    <>
      <h1>{t('Admin')}</h1>
      {/* A link is active while the params it was given agree, whatever the action. */}
      <nav aria-label={t('Sections')} className="tabs">
        <Link to="site/admin" params={{ controller: 'index' }}>
          {t('Params')}
        </Link>
        <Link to="site/admin" params={{ controller: 'order' }}>
          {t('Orders')}
        </Link>
      </nav>
      <Outlet />
    </>
  )
}

export function AdminHome(): ReactElement {
  const { t } = useLocale()
  const params = useRouteParams('site/admin/wildcard')
  return (
    <>
      <p className="lead">
        {t('The controller and action in the URL pick this component. These are its params:')}
      </p>
      <dl className="card padded">
        {Object.entries(params).map(([name, value]) => (
          <Fragment key={name}>
            <dt>{name}</dt>
            <dd>
              <code>{JSON.stringify(value)}</code>
            </dd>
          </Fragment>
        ))}
      </dl>
    </>
  )
}

export function Orders(): ReactElement {
  const { t } = useLocale()
  return (
    <table className="card">
      <thead>
        <tr>
          <th>{t('Order')}</th>
          <th>{t('Product')}</th>
          <th>{t('Status')}</th>
        </tr>
      </thead>
      <tbody>
        {orders.map(({ id, productId, status }) => (
          <tr key={id}>
            <td>
              <Link to="site/admin/wildcard" params={{ controller: 'order', action: 'show', id }}>
                {id}
              </Link>
            </td>
            <td className="name">{findProduct(productId)?.name}</td>
            <td>{t(status)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  )
}

export function Order(): ReactElement {
  const { t } = useLocale()
  const { id } = useRouteParams('site/admin/wildcard')
  const order = orders.find((each) => each.id === id)
  if (!order) throw notFound()
  return (
    <dl className="card padded">
      <dt>{t('Order')}</dt>
      <dd>{order.id}</dd>
      <dt>{t('Product')}</dt>
      <dd>
        <Link to="site/products/item" params={{ id: order.productId }}>
          {findProduct(order.productId)?.name}
        </Link>
      </dd>
      <dt>{t('Quantity')}</dt>
      <dd>{order.quantity}</dd>
      <dt>{t('Status')}</dt>
      <dd>{t(order.status)}</dd>
    </dl>
  )
}
