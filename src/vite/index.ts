export { pathpair } from './plugin.js'
