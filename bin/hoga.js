#!/usr/bin/env node
import module from 'node:module';
import { runOnSupportedNode } from './node-runtime.js';

module.enableCompileCache?.();

await runOnSupportedNode(() => import('../out/main/cli.js'));
