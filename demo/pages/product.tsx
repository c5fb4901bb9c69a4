import { Link, Outlet, useLoaderData, useModal } from 'pathpair'
import type { ReactElement } from 'react'
import { useLocale } from '../i18n.js'

/** A layout inside the shell. Its loader does not run again when only the tab changes. */
export function ProductLayout(): ReactElement {
  const { t } = useLocale()
  const { id, name } = useLoaderData('site/products/item')
  if (useModal()) return <Outlet />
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

/** The layout stays out of a modal, so there this brings a heading of its own. */
export function ProductDetails(): ReactElement {
  const { t } = useLocale()
  const { id, name } = useLoaderData('site/products/item')
  if (!useModal()) return <Facts className="card padded" />
  return (
    <>
      <h2>{name}</h2>
      <p className="lead">{t('Share or reload this address, and it opens as a full page.')}</p>
      <Facts />
      <footer>
        <Link to="site/products/item/edit" params={{ id }} className="button quiet">
          {t('Edit')}
        </Link>
        <Link modal={false} className="button">
          {t('Open full page')}
        </Link>
      </footer>
    </>
  )
}

function Facts({ className }: { className?: string }): ReactElement {
  const { t, money } = useLocale()
  const { price, stock, tag, trail, note } = useLoaderData('site/products/item')
  return (
    <dl className={className}>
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
      {note && (
        <>
          <dt>{t('Note')}</dt>
          <dd>{note}</dd>
        </>
      )}
    </dl>
  )
}
