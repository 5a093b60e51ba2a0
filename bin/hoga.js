#!/usr/bin/env node
import module from 'node:module';
import { runOnSupportedNode } from './node-runtime.js';

// Threads find the cache of compiled code through the environment.
const { directory } = module.enableCompileCache?.() ?? {};
if (directory) process.env.NODE_COMPILE_CACHE ??= directory;

await runOnSupportedNode(() => import('../out/main/cli.js'));
