import { Link, useUrl } from 'pathpair'
import type { ReactElement } from 'react'
import { orders, products } from '../data.js'
import { useHasScripts } from '../has-scripts.js'
import { useLocale } from '../i18n.js'

export function Overview(): ReactElement {
  const { t } = useLocale()
  const url = useUrl()
  const hasScripts = useHasScripts()
  const pairs = { id: 1234, foo: 'bar' }
  const filters = { tag: ['steel', 'brass'], sort: 'price', page: 2 } as const
  const category = { trail: ['tools', 'hand-tools', 'saws'] }

  return (
    <>
      <h1>{t('Overview')}</h1>
      <p className="lead">{t('A small admin app built on pathpair. Watch the address bar as you click.')}</p>
      <div className="tiles">
        <Link to="site/products">
          <b>{products.length}</b> {t('Products')}
        </Link>
        <Link to="site/products/list" params={{ inStock: true }}>
          <b>{products.filter((product) => product.stock > 0).length}</b> {t('In stock')}
        </Link>
        <Link to="site/admin" params={{ controller: 'order' }}>
          <b>{orders.filter((order) => order.status === 'Open').length}</b> {t('Open orders')}
        </Link>
      </div>

      <h2>{t('Try these URLs')}</h2>
      <div className="card examples">
        <Link to="site/admin/wildcard" params={pairs}>
          {t('Any pairs, after the defaults they need')} <code>{url('site/admin/wildcard', pairs)}</code>
        </Link>
        <Link to="site/products/list" params={filters}>
          {t('A filtered, sorted list')} <code>{url('site/products/list', filters)}</code>
        </Link>
        <Link to="site/categories" params={category}>
          {t('A category of any depth')} <code>{url('site/categories', category)}</code>
        </Link>
        <Link to="site/products/item/edit" params={{ id: 7 }}>
          {t('A form that saves, and warns before you leave')}{' '}
          <code>{url('site/products/item/edit', { id: 7 })}</code>
        </Link>
        <Link to="site/forecast" params={{ period: 'quarter' }}>
          {t('A page that suspends')} <code>{url('site/forecast', { period: 'quarter' })}</code>
        </Link>
        {hasScripts && (
          <>
            <Link to="site/oldProduct" params={{ id: 7 }}>
              {t('An old URL that redirects')} <code>{url('site/oldProduct', { id: 7 })}</code>
            </Link>
            <Link to="site/products/item" params={{ id: 999 }}>
              {t('A product that does not exist')} <code>{url('site/products/item', { id: 999 })}</code>
            </Link>
          </>
        )}
      </div>
    </>
  )
}
