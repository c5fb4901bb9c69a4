import { Link, Outlet, useLoaderData } from 'pathpair'
import type { ReactElement } from 'react'
import { useLocale } from '../i18n.js'

/** A layout inside the shell. Its loader does not run again when only the tab changes. */
export function ProductLayout(): ReactElement {
  const { t } = useLocale()
  const { id, name } = useLoaderData('site/products/item')
  return (
    <>
      <h1>{name}</h1>
      <nav aria-label={t('Sections')} className="tabs">
        <Link to="site/products/item/details" params={{ id }}>
          {t('Details')}
        </Link>
        <Link to="site/products/item/edit" params={{ id }}>
          {t('Edit')}
        </Link>
      </nav>
      <Outlet />
    </>
  )
}

export function ProductDetails(): ReactElement {
  const { t, money } = useLocale()
  const { price, stock, tag, trail } = useLoaderData('site/products/item')
  return (
    <dl className="card padded">
      <dt>{t('Price')}</dt>
      <dd>{money(price)}</dd>
      <dt>{t('Stock')}</dt>
      <dd>{stock}</dd>
      <dt>{t('Material')}</dt>
      <dd>
        <Link to="site/products/list" params={{ tag: [tag] }}>
          {t(tag)}
        </Link>
      </dd>
      <dt>{t('Category')}</dt>
      <dd>
        <Link to="site/categories" params={{ trail }}>
          {trail.join(' / ')}
        </Link>
      </dd>
    </dl>
  )
}
