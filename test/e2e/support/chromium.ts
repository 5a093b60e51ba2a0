export { findChromium } from '../../../scripts/browser.js';
