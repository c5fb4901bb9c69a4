export { TestRouter } from './test-router.js'
