#!/usr/bin/env node
import { runOnSupportedNode } from './node-runtime.js';

await runOnSupportedNode(() => import('../out/main/cli.js'));
