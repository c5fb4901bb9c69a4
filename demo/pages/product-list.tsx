import { Link, useLoaderData, useNavigation, useParamState, useRouteParams } from 'pathpair'
import type { ReactElement } from 'react'
import { TAGS } from '../data.js'
import { useLocale } from '../i18n.js'
import { ProductTable } from './product-table.js'

/** This page has no state of its own. Reload it, share it or go Back, and it is the same list. */
export function ProductList(): ReactElement {
  const { t } = useLocale()
  return (
    <>
      <h1>{t('Products')}</h1>
      <p className="lead">{t('Filters, sort and page all live in the URL.')}</p>
      <Filters />
      <Results />
    </>
  )
}

/** The fields change at once, while the address and the loader follow. `null` removes a param. */
function Filters(): ReactElement {
  const { t } = useLocale()
  const [{ q = '', tag: tags = [], inStock = false }, setParams] = useParamState('site/products/list')
  const toggled = (tag: string): string[] =>
    tags.includes(tag) ? tags.filter((each) => each !== tag) : [...tags, tag]

  return (
    <div className="filters">
      <input
        type="search"
        aria-label={t('Search')}
        placeholder={t('Search')}
        value={q}
        onChange={(event) =>
          setParams({ q: event.target.value, page: null }, { replace: true, debounce: 200 })
        }
      />
      {TAGS.map((tag) => (
        <label key={tag}>
          <input
            type="checkbox"
            checked={tags.includes(tag)}
            onChange={() => setParams({ tag: toggled(tag), page: null })}
          />
          {t(tag)}
        </label>
      ))}
      <label>
        <input
          type="checkbox"
          checked={inStock}
          onChange={() => setParams({ inStock: inStock ? null : true, page: null })}
        />
        {t('In stock')}
      </label>
    </div>
  )
}

function Results(): ReactElement {
  const { t } = useLocale()
  const { rows, first, total, pageCount } = useLoaderData('site/products/list')
  const { sort } = useRouteParams('site/products/list')
  const isLoading = useNavigation().to?.name === 'site/products/list'
  const pages = Array.from({ length: pageCount }, (_, index) => index + 1)

  return (
    <div aria-busy={isLoading}>
      {rows.length > 0 ? (
        <ProductTable
          rows={rows}
          heading={(column, label) => (
            <Link
              from="site/products/list"
              params={{ sort: column, page: null }}
              className={column === sort ? 'sorted' : undefined}
            >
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
        {pages.map((page) => (
          <Link key={page} from="site/products/list" params={{ page }}>
            {page}
          </Link>
        ))}
        {rows.length > 0 && (
          <span>
            {first}–{first + rows.length - 1} {t('of')} {total}
          </span>
        )}
      </nav>
    </div>
  )
}
