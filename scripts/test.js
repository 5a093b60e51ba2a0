// `npm test`: installs what the tests need, builds, and runs the unit tests and then the screen tests.
import { ensureChromium } from './browser.js';
import { buildIfNeeded, installIfNeeded, nodePath, run, toolPath } from './setup.js';

installIfNeeded();
buildIfNeeded();
const env = { ...process.env, HOGA_CHROMIUM: ensureChromium() };
run(nodePath(), [toolPath('vitest'), 'run', '--project', 'unit'], { env });
run(nodePath(), [toolPath('@playwright/test', 'playwright'), 'test'], { env });
