// Made-up stock, in place of a database. Changes to it last until the page is reloaded.

export interface Product {
  readonly id: number
  readonly name: string
  readonly price: number
  readonly stock: number
  readonly tag: string
  readonly trail: readonly string[]
  readonly note: string
  readonly isFavourite: boolean
}

export interface Category {
  readonly trail: readonly string[]
  readonly children: readonly string[]
  readonly products: readonly Product[]
}

export const TAGS = ['steel', 'brass', 'wood'] as const

const SHELVES = {
  'tools/hand-tools/saws': ['Coping saw', 'Dovetail saw', 'Hacksaw', 'Tenon saw'],
  'tools/hand-tools/planes': ['Block plane', 'Jack plane', 'Spokeshave'],
  'tools/measuring': ['Calliper', 'Folding rule', 'Marking gauge', 'Spirit level', 'Try square'],
  'fittings/hinges': ['Butt hinge', 'Piano hinge', 'Strap hinge'],
  'fittings/fasteners/screws/countersunk': ['Countersunk screw 3 × 20', 'Countersunk screw 4 × 40'],
  'fittings/fasteners/dowels': ['Dowel 6 mm', 'Dowel 8 mm', 'Dowel 10 mm'],
  workshop: ['Bench dog', 'Bench vice', 'Mallet', 'Sash clamp', 'Sawhorse', 'Tool chest'],
}

export const products: Product[] = Object.entries(SHELVES)
  .flatMap(([shelf, names]) => names.map((name) => ({ name, trail: shelf.split('/') })))
  .map((product, index) => ({
    ...product,
    id: index + 1,
    price: 4.5 + ((index * 37) % 90),
    stock: index % 6 === 2 ? 0 : 3 + ((index * 29) % 120),
    tag: TAGS[index % TAGS.length]!,
    note: '',
    isFavourite: index % 7 === 0,
  }))

export const orders = [4, 11, 16, 22, 7].map((productId, index) => ({
  id: 1001 + index,
  productId,
  quantity: 2 + index * 3,
  status: index < 3 ? 'Shipped' : 'Open',
}))

export function findProduct(id: number): Product | undefined {
  return products.find((product) => product.id === id)
}

export function findCategory(trail: readonly string[]): Category | undefined {
  const inside = products.filter((product) => trail.every((slug, depth) => product.trail[depth] === slug))
  const children = [...new Set(inside.flatMap((product) => product.trail[trail.length] ?? []))]
  return inside.length > 0 ? { trail, children, products: inside } : undefined
}
