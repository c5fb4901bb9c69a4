export { fromLaminas } from './convert.js'
export type { Conversion, Skipped } from './convert.js'
export { mergeConfigs } from './merge.js'
