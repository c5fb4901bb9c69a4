import { Link, useNavigate, useRouteParams } from 'pathpair'
import type { ReactElement } from 'react'
import { products, TAGS } from '../data.js'
import { useLocale } from '../i18n.js'
import { ProductTable } from './product-table.js'

const PAGE_SIZE = 8

/** This component has no state of its own. Reload it, share it or go Back, and it is the same list. */
export function ProductList(): ReactElement {
  const { t } = useLocale()
  const { tag: tags = [], inStock = false, sort, page, q = '' } = useRouteParams('site/products/list')
  const navigate = useNavigate()

  const found = products
    .filter((product) => (tags.length === 0 || tags.includes(product.tag)) && (!inStock || product.stock > 0))
    .filter((product) => product.name.toLowerCase().includes(q.toLowerCase()))
    .sort((a, b) =>
      sort === 'name' ? a.name.localeCompare(b.name, 'en', { numeric: true }) : a[sort] - b[sort],
    )
  const pages = Array.from({ length: Math.ceil(found.length / PAGE_SIZE) }, (_, index) => index + 1)
  const rows = page < 1 ? [] : found.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE)

  // `null` as the name means this page, and `null` as a value removes a param.
  const filter = (changes: Record<string, unknown>, replace = false): void =>
    navigate(null, { ...changes, page: null }, { replace })
  const toggled = (tag: string): string[] =>
    tags.includes(tag) ? tags.filter((each) => each !== tag) : [...tags, tag]

  return (
    <>
      <h1>{t('Products')}</h1>
      <p className="lead">{t('Filters, sort and page all live in the URL.')}</p>
      <div className="filters">
        <input
          type="search"
          aria-label={t('Search')}
          placeholder={t('Search')}
          value={q}
          onChange={(event) => filter({ q: event.target.value }, true)}
        />
        {TAGS.map((tag) => (
          <label key={tag}>
            <input
              type="checkbox"
              checked={tags.includes(tag)}
              onChange={() => filter({ tag: toggled(tag) })}
            />{' '}
            {t(tag)}
          </label>
        ))}
        <label>
          <input
            type="checkbox"
            checked={inStock}
            onChange={() => filter({ inStock: inStock ? null : true })}
          />{' '}
          {t('In stock')}
        </label>
      </div>

      {rows.length > 0 ? (
        <ProductTable
          rows={rows}
          heading={(column, label) => (
            <Link params={{ sort: column, page: null }} className={column === sort ? 'sorted' : undefined}>
              {label}
            </Link>
          )}
        />
      ) : (
        <p className="card padded">
          {t('Nothing matches.')} <Link to="site/products">{t('Clear filters')}</Link>
        </p>
      )}
      <nav aria-label={t('Pages')} className="pages">
        {pages.map((number) => (
          <Link key={number} params={{ page: number }}>
            {number}
          </Link>
        ))}
      </nav>
    </>
  )
}
